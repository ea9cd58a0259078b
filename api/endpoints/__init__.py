"""Each resource: its fields, filters and actions. Every change goes through the same service as a page's."""
