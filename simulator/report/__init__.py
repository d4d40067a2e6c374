"""Show the result of a replay."""
