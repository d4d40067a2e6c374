"""Deciding what electrolysers and fuel cells do."""
