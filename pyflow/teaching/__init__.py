"""For the classroom: methods measured against each other, and exercises that judge each move."""
