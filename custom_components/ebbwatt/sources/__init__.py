"""What Ebbwatt reads besides its devices: prices, the recorder and the Energy dashboard."""
