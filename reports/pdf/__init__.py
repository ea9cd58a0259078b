"""The report as a PDF, made from a snapshot alone."""
