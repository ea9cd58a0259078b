"""Comments on reports and runs, and a report's way to its sponsor."""
