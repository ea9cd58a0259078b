"""The small parts from which scenarios are declared."""
