"""From recordings to verdicts, with numpy and scipy alone."""

# Stored with every result. Raise it whenever a change can alter a number or a verdict.
VERSION = "1"
