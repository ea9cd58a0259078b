"""Many runs together: static calibrations, engineers' decisions, series, progress and the run log."""
