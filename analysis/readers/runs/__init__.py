"""The files of one run, read and joined into one recording."""
