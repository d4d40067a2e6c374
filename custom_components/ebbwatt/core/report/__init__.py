"""What a replay found, as figures and codes."""
