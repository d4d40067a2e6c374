"""Who may steer: the one rule, which the actions enforce and the card follows."""

from homeassistant.auth.models import User
from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.config_entries import ConfigEntry
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er

from ..const import DOMAIN


def control_switch(hass: HomeAssistant, entry: ConfigEntry) -> str | None:
    """Return the entity id of the Control switch, which the owner may have renamed."""
    unique_id = f"{entry.entry_id}_control"
    return er.async_get(hass).async_get_entity_id(Platform.SWITCH, DOMAIN, unique_id)


def may_steer(user: User, switch: str | None) -> bool:
    """Tell whether a user may work the Control switch, and so may also hold and resume."""
    return user.permissions.check_entity(switch or "switch.ebbwatt_control", POLICY_CONTROL)
