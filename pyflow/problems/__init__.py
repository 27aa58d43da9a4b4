"""The kinds of problem, and how each one is reduced or solved."""
