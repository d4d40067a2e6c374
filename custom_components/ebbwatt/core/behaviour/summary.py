"""What was learned of the devices, for repairs and diagnostics."""

from dataclasses import replace
from typing import Any, NamedTuple

from ..serial import dump
from .balance import Contradiction
from .delivery import Shortfall
from .devices import Behaviour
from .rhythm import Rhythm


class DeviceFaults(NamedTuple):
    """What the owner should hear of."""

    shortfalls: dict[str, Shortfall]
    """By the code of a repair."""
    contradiction: Contradiction | None


def device_faults(learned: Behaviour) -> DeviceFaults:
    """Return what is wrong now, as values that later observations leave alone."""
    shortfalls = {
        "battery_slow" if name.endswith("_w") else "battery_stops_early": limit.evidence
        for name, limit in learned.delivery.limits.items()
    }
    if learned.delivery.ignored:
        shortfalls["battery_ignores_orders"] = learned.delivery.ignored
    wrong = learned.balance.contradiction
    return DeviceFaults(shortfalls, replace(wrong) if wrong else None)


def summary(learned: Behaviour) -> dict[str, Any]:
    """Return the findings as plain data, without the workings."""
    response = learned.response
    is_timed = bool(response.answers_s)
    return {
        "meter": _sensor(learned.meter)
        | {
            "answers_after_s": response.answer_s if is_timed else None,
            "late_s": response.late_s if is_timed else None,
        },
        "battery_power": _sensor(learned.battery_power),
        "battery_level": _sensor(learned.level),
        "limits": {name: limit.value for name, limit in learned.delivery.limits.items()},
        "faults": dump(device_faults(learned)._asdict()),
    }


def _sensor(rhythm: Rhythm) -> dict[str, Any]:
    return {
        "reports_every_s": rhythm.every_s,
        "reports_repeats": rhythm.reports_repeats,
        "stands_still_s": round(rhythm.still_s),
    }
