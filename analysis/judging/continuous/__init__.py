"""A continuous recording: what was driven in it, and which stretch belongs to each run."""
