"""Strategies propose; guards may overrule them."""
