"""Numbers and results in words, the same in the terminal and on the page."""

from datetime import datetime, tzinfo

from ebbwatt.core.battery import Battery, Control
from ebbwatt.core.hydrogen.settings import Hydrogen
from ebbwatt.core.report.payback import Payback
from ebbwatt.core.report.results import Results
from ebbwatt.core.series import DAY_S, HOUR_S, Timestamp

NOTHING = "-"
MICROGRID_COST = (
    "Cost is the bill, running costs and unmet load, less the value of the hydrogen gained. "
    "Savings are against the same site with no battery and no hydrogen equipment."
)


def number(value: float | None, digits: int = 0) -> str:
    """Write a number with thousands separators, and never as minus zero."""
    return NOTHING if value is None else f"{value:z,.{digits}f}"


def money(value: float | None) -> str:
    """Write an amount, without cents once they are noise."""
    return number(value, 2 if value is None or abs(value) < 100_000 else 0)


def amount(value: float) -> str:
    """Write a quantity, with a decimal while it is small."""
    return number(value, 1 if abs(value) < 100 else 0)


def percent(share: float | None, digits: int = 1) -> str:
    """Write a share as a percentage."""
    return NOTHING if share is None else f"{share:z,.{digits}%}"


def count(many: float, noun: str) -> str:
    """Write 1 day, or 2.5 days."""
    text = number(many, 1).removesuffix(".0")
    return f"{text} {noun}" if text == "1" else f"{text} {noun}s"


def power(watts: float) -> str:
    """Write a power in a unit that suits it."""
    if watts >= 1e6:
        return f"{watts / 1e6:,g} MW"
    return f"{watts / 1e3:g} kW" if watts >= 1e3 else f"{watts:g} W"


def duration(seconds: float) -> str:
    """Write a length of time in a unit that suits it."""
    if seconds >= 2 * DAY_S:
        return count(seconds / DAY_S, "day")
    return count(seconds / HOUR_S, "hour") if seconds >= HOUR_S else count(seconds / 60, "minute")


def moment(time: Timestamp, zone: tzinfo) -> str:
    """Write a moment as the site's clock shows it."""
    return f"{datetime.fromtimestamp(time, zone):%Y-%m-%d %H:%M}"


def battery(unit: Battery) -> str:
    """Describe a battery in one line."""
    if unit.control == Control.NONE:
        return "none"
    return (
        f"{unit.capacity_kwh:,g} kWh, {power(unit.charge_w)} in, "
        f"{power(unit.discharge_w)} out, {unit.round_trip_efficiency:.0%} round trip"
    )


def hydrogen(equipment: Hydrogen) -> str:
    """Describe the hydrogen equipment in one line."""
    parts = [f"{one.name} of {power(one.rated_w)}" for one in equipment.machines]
    if equipment.tank:
        parts.append(f"a tank of {amount(equipment.tank.capacity_kg)} kg")
    return ", ".join(parts) or "no equipment"


def facts(results: Results) -> dict[str, str]:
    """Say what was replayed."""
    case, (first, last) = results.case, results.dates
    origin = case.origin
    return {
        "Home": f"{origin.home} (synthetic data)" if origin.synthetic else origin.home,
        "Prices": origin.prices,
        "Settings": origin.site,
        "Battery": battery(case.settings.battery),
        **({"Hydrogen": hydrogen(case.settings.hydrogen)} if case.settings.hydrogen else {}),
        "Period": f"{first} to {last}, {count(results.days, 'day')} in "
        f"{case.step_minutes}-minute steps",
    }


def setting(value: object) -> str:
    """Write a setting's value as it would be typed."""
    if isinstance(value, float):
        return f"{value:.12g}"
    return "unset" if value is None else str(value).lower() if type(value) is bool else str(value)


def payback_time(payback: Payback | None, *, marked: bool = False) -> str:
    """Write the payback time, on request with a star if the battery does not last that long."""
    if payback is None or payback.price is None:
        return NOTHING
    if payback.years is None:
        return "never"
    star = "*" if marked and not payback.within_life else ""
    return f"{star}{number(payback.years, 1) if payback.years < 100 else 'over 100'} years"


def verdict(results: Results) -> str | None:
    """Say whether the battery pays for itself with the best strategy."""
    if results.best is None or (payback := results.payback(results.best)) is None:
        return None
    currency, life = results.case.settings.currency, count(payback.life_years, "year")
    if payback.yearly_saving <= 0:
        return "The battery saves nothing here, so it never pays for itself."
    wear = " before wear" if results.best.wear else ""
    saves = (
        f"With {results.best.strategy} the battery saves {currency} "
        f"{number(payback.yearly_saving)} a year{wear}"
    )
    earned = f"{currency} {number(payback.lifetime_saving)}"
    if payback.price is None:
        return f"{saves}. To pay for itself in its life of {life}, it may cost {earned}."
    pays = f"At {currency} {number(payback.price)} it pays for itself in {payback_time(payback)}"
    if payback.within_life:
        return f"{saves}. {pays}, within its life of {life}."
    return (
        f"{saves}. It does not pay for itself: in its life of {life} it earns back {earned} of "
        f"the {currency} {number(payback.price)} that it costs (payback: {payback_time(payback)})."
    )
