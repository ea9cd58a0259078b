"""Managing a program as a whole: its board, imported lists of vehicles, status reports and lost track days."""
