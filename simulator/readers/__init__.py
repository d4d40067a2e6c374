"""Read meter history and prices from the files that people have."""
