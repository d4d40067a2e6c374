"""Parsers for what the price services send."""
