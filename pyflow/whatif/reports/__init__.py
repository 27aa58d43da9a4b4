"""Each analysis in sentences, tables and JSON, for the commands and the page alike."""
