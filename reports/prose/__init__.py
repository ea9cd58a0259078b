"""The prose of a report: Headway's default text, and what a lab writes in its place."""
