"""From recordings to verdicts, with numpy and scipy alone."""

# Stored with every result. Raise it whenever a change can alter a number, a verdict or a survey.
VERSION = "2"
