"""Electrolysers, fuel cells and tanks."""
