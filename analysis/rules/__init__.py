"""What procedures are built from: the run, its instants, checks, metrics, pass rules and plot panels."""
