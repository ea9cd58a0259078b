"""Vehicles, their systems, photographs and manual excerpts."""
