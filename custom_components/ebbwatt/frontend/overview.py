"""The decision, the plan and the prices as plain data: for attributes, the action and the card."""

from datetime import tzinfo
from functools import lru_cache
from typing import Any, NamedTuple

from homeassistant.util import dt as dt_util

from ..control.runner import Outlook, Snapshot
from ..coordinator import EbbwattCoordinator
from ..core.model import Reason
from ..core.series import DAY_S, Timestamp
from ..core.wording import describe
from .battery_order import battery_order
from .hydrogen_overview import hydrogen_overview

type JsonRows = list[dict[str, Any]]


class _Locale(NamedTuple):
    zone: tzinfo
    language: str
    currency: str = ""

    def say(self, reason: Reason) -> str:
        return describe(reason, self.zone, self.language, self.currency)


def explanation(data: Snapshot, language: str) -> str:
    """Return the present reason as a sentence."""
    return describe(data.outlook.reason, data.settings.zone, language)


def plan_rows(data: Snapshot, language: str) -> JsonRows:
    """Return the slots ahead, each with its reason."""
    return _plan_rows(data.outlook, _Locale(data.settings.zone, language))


def price_rows(data: Snapshot) -> JsonRows:
    """Return the prices per kWh of today and tomorrow."""
    return _price_rows(data.outlook, data.day_start)


def status_until(coordinator: EbbwattCoordinator) -> str | None:
    """Return when a hold or a pause ends."""
    until = coordinator.owner.paused_until or coordinator.owner.hold_until
    return None if until is None else _iso(until)


def essentials(coordinator: EbbwattCoordinator) -> dict[str, Any]:
    """Return what is known without a decision."""
    return {
        "control": coordinator.owner.control,
        "troubles": [
            {"code": code, "placeholders": placeholders}
            for code, placeholders in coordinator.control_loop.repairs.raised.items()
        ],
    }


def overview(
    coordinator: EbbwattCoordinator, language: str, zone: tzinfo | None = None
) -> dict[str, Any]:
    """Return all that the card shows. Sentences tell the time in `zone`, or else the site's."""
    data, owner, device = coordinator.data, coordinator.owner, coordinator.site.battery
    command = data.command
    # A fault may be in these very readings.
    soc, power_w = (None, None) if data.decision.fault else (data.seen.soc, data.seen.battery_w)
    locale = _Locale(zone or data.settings.zone, language, data.settings.currency)
    battery = {
        "strategy": owner.strategy.value,
        "modes": [mode.value for mode in data.settings.battery.modes],
        "mode": command.mode.value,
        "setpoint_w": command.setpoint_w,
        "overrules_pause": data.decision.pause_command is not None,
        "reason": data.outlook.reason.code,
        "explanation": locale.say(data.outlook.reason),
        "soc": None if soc is None else round(soc, 2),
        "power_w": None if power_w is None else round(power_w / 10) * 10,
        "saving_today": round(data.saving_today, 2) + 0.0,
        "saving_total": round(data.saving_total, 2) + 0.0,
    }
    return {
        "status": coordinator.status.value,
        "until": status_until(coordinator),
        "currency": data.settings.currency,
        "battery": battery | battery_order(coordinator, device) if device else None,
        "prices": price_rows(data),
        "plan": _plan_rows(data.outlook, locale),
        **essentials(coordinator),
        **hydrogen_overview(coordinator, locale.say),
    }


@lru_cache(maxsize=8)
def _plan_rows(outlook: Outlook, locale: _Locale) -> JsonRows:
    return [
        {
            "start": _iso(slot.start),
            "end": _iso(slot.end),
            "mode": slot.command.mode.value,
            "reason": slot.command.reason.code,
            "explanation": locale.say(slot.command.reason),
            "house_w": round(slot.house_w),
            "battery_w": round(slot.battery_w),
            "soc": round(slot.soc, 3),
        }
        for slot in outlook.plan
    ]


@lru_cache(maxsize=1)
def _price_rows(outlook: Outlook, day_start: Timestamp) -> JsonRows:
    spot, bought, sold = (part.between(day_start, day_start + 3 * DAY_S) for part in outlook.rates)
    return [
        {
            "start": _iso(start),
            "end": _iso(end),
            "spot": round(spot_price, 5),
            "import": round(import_price, 5),
            "export": round(export_price, 5),
        }
        for (start, end, spot_price), import_price, export_price in zip(
            spot, bought.value.tolist(), sold.value.tolist(), strict=True
        )
    ]


def _iso(moment: Timestamp) -> str:
    return dt_util.utc_from_timestamp(round(moment)).isoformat()
