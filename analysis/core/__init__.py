"""What everything else is made of: units, signals, channels, recordings, limits, settings and results."""
