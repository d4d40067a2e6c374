"""Actions: hold a mode, resume, and get the plan."""

from datetime import timedelta
from typing import Any

import probatio
from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.core import HomeAssistant, ServiceCall, SupportsResponse, callback
from homeassistant.exceptions import ServiceValidationError, Unauthorized, UnknownUser
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import service

from .const import DOMAIN
from .control.owner import LONGEST_HOLD_S
from .control.permission import control_switch, may_steer
from .coordinator import EbbwattConfigEntry, EbbwattCoordinator
from .core.modes import FIVE_MODES, Mode
from .frontend.overview import plan_rows, price_rows

LONGEST_HOLD = timedelta(seconds=LONGEST_HOLD_S)

HOLD_SCHEMA = probatio.Schema(
    {
        probatio.Required("mode"): probatio.In([mode.value for mode in FIVE_MODES]),
        probatio.Required("duration"): cv.time_period,
    }
)


@callback
def async_setup_services(hass: HomeAssistant) -> None:
    """Register the actions."""
    register, no_fields = hass.services.async_register, probatio.Schema({})
    register(DOMAIN, "hold", _async_hold, HOLD_SCHEMA)
    register(DOMAIN, "resume", _async_resume, no_fields)
    register(DOMAIN, "get_plan", _async_get_plan, no_fields, SupportsResponse.ONLY)


def _coordinator(call: ServiceCall) -> EbbwattCoordinator:
    entry: EbbwattConfigEntry = service.async_get_config_entry(call.hass, DOMAIN, None)
    return entry.runtime_data


async def _async_coordinator_to_steer(call: ServiceCall) -> EbbwattCoordinator:
    """Refuse a user who may not work the Control switch. An automation has no user."""
    coordinator, context = _coordinator(call), call.context
    if user_id := context.user_id:
        if (user := await call.hass.auth.async_get_user(user_id)) is None:
            raise UnknownUser(context=context, user_id=user_id, permission=POLICY_CONTROL)
        switch = control_switch(call.hass, coordinator.config_entry)
        if not may_steer(user, switch):
            raise Unauthorized(context, user_id, switch, permission=POLICY_CONTROL)
    return coordinator


def _refusal(key: str, **placeholders: str) -> ServiceValidationError:
    return ServiceValidationError(
        translation_domain=DOMAIN, translation_key=key, translation_placeholders=placeholders
    )


async def _async_hold(call: ServiceCall) -> None:
    coordinator = await _async_coordinator_to_steer(call)
    mode, duration = Mode(call.data["mode"]), call.data["duration"]
    if not timedelta(0) < duration <= LONGEST_HOLD:
        raise _refusal("hold_duration", days=str(LONGEST_HOLD.days))
    if not coordinator.owner.control:
        raise _refusal("control_is_off")
    if not coordinator.site.battery or mode not in coordinator.site.settings.battery.modes:
        raise _refusal("mode_not_offered", mode=mode)
    await coordinator.async_hold(mode, duration)


async def _async_resume(call: ServiceCall) -> None:
    coordinator = await _async_coordinator_to_steer(call)
    await coordinator.async_resume()


async def _async_get_plan(call: ServiceCall) -> dict[str, Any]:
    data = _coordinator(call).data
    return {
        "strategy": data.settings.strategy.value,
        "currency": data.settings.currency,
        "plan": plan_rows(data, call.hass.config.language),
        "prices": price_rows(data),
    }
