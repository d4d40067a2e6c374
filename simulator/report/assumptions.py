"""What a replay takes for granted, in words."""

from ebbwatt.core.battery import Control
from ebbwatt.core.report.results import Results
from ebbwatt.core.tariff import Billing, TariffPeriod

from ..terminal import TextTable
from . import words


def assumptions(results: Results) -> list[str]:
    """List what the figures rest on."""
    case = results.case
    battery, currency = case.settings.battery, case.settings.currency
    found = [
        "Each strategy ran through the controller that steers real equipment, and saw only what "
        "was known at the time. Tomorrow's prices appear at 13:00.",
        f"The site draws a steady power for each {case.step_minutes}-minute step: import and "
        "export within a step cancel, with and without the equipment.",
        "Costs leave out standing charges, capacity charges and yearly tax credits.",
    ]
    if battery.control != Control.NONE:
        found += [
            f"The battery stores {battery.charge_efficiency:.0%} of what it takes and delivers "
            f"{battery.discharge_efficiency:.0%} of what it stored, at any power. It draws "
            f"{words.number(battery.standby_w)} W for itself, reacts at once and does not age.",
            f"Wear costs {currency} {battery.wear_per_kwh:g} for each kWh discharged."
            if battery.wear_per_kwh
            else "No cost is counted for the battery's wear.",
            f"The battery starts at {battery.initial_kwh / battery.capacity_kwh:.0%}. Whatever "
            "more it holds at the end counts for nothing.",
        ]
    if hydrogen := case.settings.hydrogen:
        found.append(
            f"Hydrogen is worth {currency} {hydrogen.price_per_kg:g} a kg, whether it is sold or "
            "left in the tank. What the equipment costs to buy is not counted."
        )
    if results.optimum:
        found.append(
            "The optimum knows the whole future. It is a ceiling that no real strategy can reach."
        )
    return found


def tariff_table(results: Results) -> TextTable:
    """Return the terms that were in force during the replay."""
    periods, (first, last) = results.case.settings.periods, results.dates
    ends = [period.start for period in periods[1:]]
    rows = [
        [str(period.start), _import(period), _export(period)]
        for index, period in enumerate(periods)
        if (index == 0 or period.start <= last) and (index == len(ends) or ends[index] > first)
    ]
    unit = f"{results.case.settings.currency}/kWh"
    return TextTable(["From", f"Import, {unit}", f"Export, {unit}"], rows)


def _spot(period: TariffPeriod, factor: float) -> str:
    spot = "hourly mean spot" if period.billing == Billing.HOUR else "spot"
    return spot if factor == 1 else f"{factor:g} \N{MULTIPLICATION SIGN} {spot}"


def _import(period: TariffPeriod) -> str:
    return (
        f"{_spot(period, period.spot_multiplier)} + {period.markup:g} markup + "
        f"{period.energy_tax:g} tax, plus {period.vat * 100:g}% VAT"
    )


def _export(period: TariffPeriod) -> str:
    if period.net_metering:
        earns = "the import price (net metering)"
    elif period.export_rate is not None:
        earns = f"{period.export_rate:g}, fixed"
    else:
        earns = _spot(period, period.export_multiplier)
    return f"{earns}, less a fee of {period.export_fee:g}" if period.export_fee else earns
