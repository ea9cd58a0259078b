"""A program's status and records as files."""
