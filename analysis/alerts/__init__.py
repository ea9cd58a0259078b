"""Finding when the vehicle warned."""
