"""A program's status and records as files, and the plots of where its track days are lost."""
