"""The microgrid as a Gymnasium environment."""
