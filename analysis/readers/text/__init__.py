"""Text as loggers and spreadsheets save it: encodings, header rows and rows of numbers."""
