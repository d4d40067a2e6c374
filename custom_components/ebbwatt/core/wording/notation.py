"""Ways to write a number, by name. They give English marks, and only symbols as units."""

from collections.abc import Callable


def _power(watts: float) -> str:
    if abs(watts) >= 1e6:
        return f"{watts / 1e6:.2f} MW"
    return f"{watts / 1e3:.1f} kW" if abs(watts) >= 1e3 else f"{watts:.0f} W"


def _rating(watts: float) -> str:
    """Write a power that was set and not measured, so with all its digits."""
    if watts >= 1e6:
        return f"{watts / 1e6:,g} MW"
    return f"{watts / 1e3:g} kW" if watts >= 1e3 else f"{watts:g} W"


def _cents(money: float) -> str:
    """Write money with its cents, until they are noise."""
    return f"{money:z,.2f}" if abs(money) < 100_000 else f"{money:z,.0f}"


def _amount(value: float) -> str:
    """Write a quantity, with a decimal while it is small."""
    return f"{value:z,.1f}" if abs(value) < 100 else f"{value:z,.0f}"


UNITS: dict[str, Callable[[float], str]] = {
    "w": _power,
    "kwh": "{:z,.0f} kWh".format,
    "kg": "{:.1f} kg".format,
    "soc": "{:.0%}".format,
    "share": "{:z,.0%}".format,
}
"""For a number whose name ends in one of these."""

STYLES: dict[str, Callable[[float], str]] = {
    "whole": "{:z,.0f}".format,
    "tenths": "{:z,.1f}".format,
    "percent": "{:z,.1%}".format,
    "amount": _amount,
    "cents": _cents,
    "rating": _rating,
}
"""For a text that asks for one, as in `{limit_w:whole} W`."""
