"""Synthetic years, generated from a seed."""
