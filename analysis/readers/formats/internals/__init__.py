"""The inner structure of binary formats, where their libraries cannot be trusted with it."""
