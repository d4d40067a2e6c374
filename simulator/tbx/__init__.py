"""Value a market by its top-bottom spreads."""
