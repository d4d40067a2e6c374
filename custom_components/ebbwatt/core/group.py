"""Several batteries that act as one."""

from dataclasses import replace

from .battery import Battery, Control
from .errors import InputError
from .fields import SettingsError
from .settings import Settings

MOST_BATTERIES = 4
HOMEWIZARD = Battery()
HOMEWIZARD_PRICE_EUR = 1195.0
_HOMEWIZARD_KWH = (2.3, 2.75)
"""Owners enter anything from the usable capacity to the nominal one."""


def homewizard_count(battery: Battery) -> int | None:
    """Return how many HomeWizard Plug-In Batteries this is, if that is what it looks like."""
    count, rest_w = divmod(battery.charge_w, HOMEWIZARD.charge_w)
    least, most = _HOMEWIZARD_KWH
    fits = not rest_w and least * count <= battery.capacity_kwh <= most * count
    return int(count) if fits and battery.control == Control.MODES else None


def with_batteries(settings: Settings, count: int, *, unlocked: bool = False) -> Settings:
    """Give a site this many of its battery. A HomeWizard group discharges as one, if locked."""
    battery = settings.battery
    if not 1 <= count <= MOST_BATTERIES:
        raise InputError(f"--batteries must be from 1 to {MOST_BATTERIES}, not {count}")
    if battery.control == Control.NONE:
        raise InputError('--batteries: the site has none to multiply (its control is "none")')
    present = homewizard_count(battery)
    factor = count / (present or 1)
    locked = present and not unlocked and battery.discharge_w <= HOMEWIZARD.discharge_w
    one_discharges_w = min(battery.discharge_w, HOMEWIZARD.discharge_w)
    discharge_w = one_discharges_w * count if present else battery.discharge_w * count
    try:
        group = replace(
            battery,
            capacity_kwh=round(battery.capacity_kwh * factor, 6),
            charge_w=battery.charge_w * factor,
            discharge_w=battery.discharge_w if locked else discharge_w,
            standby_w=battery.standby_w * factor,
            purchase_price=battery.purchase_price and battery.purchase_price * factor,
        )
    except SettingsError as error:
        raise InputError(f"--batteries {count}: {error}") from None
    return replace(settings, battery=group)


def smaller_groups(settings: Settings, count: int, *, unlocked: bool = False) -> list[Settings]:
    """Return a site with one of its battery, with two, and so on up to one fewer than this."""
    return [with_batteries(settings, fewer, unlocked=unlocked) for fewer in range(1, count)]
