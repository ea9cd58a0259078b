"""A program's vehicles and planned tests, from a spreadsheet."""
