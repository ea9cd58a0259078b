"""Getting at a file's bytes, on disk or in a zip, within the size limits."""
