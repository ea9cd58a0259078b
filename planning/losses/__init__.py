"""Where track days are lost: invalid runs, and the wait for approval."""
