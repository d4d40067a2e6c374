"""Constants of the Ebbwatt integration."""

import logging

from homeassistant.const import Platform

DOMAIN = "ebbwatt"
LOGGER = logging.getLogger(__package__)
PLATFORMS = [Platform.SELECT, Platform.SENSOR, Platform.SWITCH]
SIGNAL_CHANGED = f"{DOMAIN}_changed"

# The entry's data: what Ebbwatt is connected to.
CONF_DEVICE = "device"
CONF_KIND = "kind"
CONF_METER = "meter"
CONF_GRID_PRESENT = "grid_present"
CONF_PRICES = "prices"

# The entry's options: these, and the sections of a site file under their own names.
CONF_EXCLUDED = "excluded"
CONF_OTHER_BATTERIES = "other_batteries"
CONF_PAUSE_MINUTES = "pause_minutes"
DEFAULT_PAUSE_MINUTES = 120
