"""Tests and their days, series, runs, recordings, results and decisions, and the jobs that work on them."""
