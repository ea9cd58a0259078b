"""The REST API and the webhooks, for the lab's other systems."""
