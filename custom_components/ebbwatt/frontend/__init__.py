"""Serve the dashboard card, and have every browser load it."""

from hashlib import sha256
from pathlib import Path

from homeassistant.components import frontend
from homeassistant.components.http.server import StaticPathConfig
from homeassistant.core import HomeAssistant

from ..const import DOMAIN

_MODULES = Path(__file__).with_name("card")


async def async_setup_card(hass: HomeAssistant) -> None:
    """Register the card, unless this Home Assistant has no web interface."""
    if frontend.DOMAIN not in hass.config.components:
        return
    # In the path and not in a query, so that the modules that it imports are renewed too.
    url = f"/{DOMAIN}/card/{await hass.async_add_executor_job(_fingerprint)}"
    await hass.http.async_register_static_paths([StaticPathConfig(url, str(_MODULES))])
    frontend.add_extra_js_url(hass, f"{url}/register.js")


def _fingerprint() -> str:
    contents = (module.read_bytes() for module in sorted(_MODULES.glob("*.js")))
    return sha256(b"".join(contents)).hexdigest()[:12]
