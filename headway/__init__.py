"""Headway's Python API."""
