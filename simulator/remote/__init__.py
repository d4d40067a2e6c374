"""Download prices and history."""
