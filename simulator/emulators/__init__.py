"""Stand-ins for devices and services, on loopback."""
