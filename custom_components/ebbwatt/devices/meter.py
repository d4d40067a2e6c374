"""Power from one signed sensor, or from a pair that gives one direction each."""

from collections.abc import Mapping
from typing import Any

from homeassistant.core import HomeAssistant

from ..core.series import Timestamp
from .link import EntityLink, PowerTerm


def power_terms(hass: HomeAssistant, config: Mapping[str, Any]) -> list[PowerTerm]:
    """Return the sensors of a grid meter or a battery: `power` less `power_back`."""
    sign = -1 if config.get("power_inverted") else 1
    terms = [PowerTerm(EntityLink.to(hass, config["power"]), sign)]
    if config.get("power_back"):
        terms.append(PowerTerm(EntityLink.to(hass, config["power_back"]), -sign))
    return terms


def age_s(terms: list[PowerTerm], now: Timestamp) -> float:
    """Return the age of the newest report: of a pair, the idle half may rest at zero for hours."""
    return min((age for link, _ in terms if (age := link.age_s(now)) is not None), default=0.0)
