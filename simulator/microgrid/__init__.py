"""A site with hydrogen equipment, outages and critical load."""
