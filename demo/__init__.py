"""The demo: a fictional lab with SIMULATED tests, and three published run logs."""
