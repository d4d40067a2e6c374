"""What a battery can be told to do."""

from collections.abc import Collection
from enum import StrEnum
from typing import TypeAlias

Order: TypeAlias = str | float
"""A mode's name, or a power in W that is positive when discharging."""


class Mode(StrEnum):
    """The five HomeWizard modes, and a fixed power for batteries that are steered in watts."""

    STANDBY = "standby"
    ZERO = "zero"
    ZERO_CHARGE_ONLY = "zero_charge_only"
    ZERO_DISCHARGE_ONLY = "zero_discharge_only"
    TO_FULL = "to_full"
    SETPOINT = "setpoint"


FIVE_MODES: tuple[Mode, ...] = tuple(mode for mode in Mode if mode != Mode.SETPOINT)
THREE_MODES = (Mode.STANDBY, Mode.ZERO, Mode.TO_FULL)
FOLLOWING_MODES = (Mode.ZERO, Mode.ZERO_CHARGE_ONLY, Mode.ZERO_DISCHARGE_ONLY)
SAFE_MODES = (*FOLLOWING_MODES, Mode.STANDBY)

_CLEAR_FLOW_W = 50


def nearest_mode(wanted: Mode, available: Collection[Mode], house_w: float | None) -> Mode:
    """Stand in for a mode that the battery lacks: `zero` is one-way while the house is."""
    if wanted in available or wanted == Mode.SETPOINT:
        return wanted
    if wanted == Mode.TO_FULL:
        return nearest_mode(Mode.ZERO_CHARGE_ONLY, available, house_w)
    if house_w is None:
        return Mode.STANDBY
    useful_w = -house_w if wanted == Mode.ZERO_CHARGE_ONLY else house_w
    return Mode.ZERO if useful_w > _CLEAR_FLOW_W else Mode.STANDBY
