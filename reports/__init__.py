"""Report revisions: readiness, approval, the PDF and its evidence."""
