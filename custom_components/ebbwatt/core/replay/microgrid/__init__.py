"""The plant of a site with generation, outages or hydrogen."""
