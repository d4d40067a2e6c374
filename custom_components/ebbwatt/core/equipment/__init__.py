"""What electrolysers, fuel cells and tanks are: their settings and their physics."""
