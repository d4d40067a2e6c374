"""What was replayed, and what the figures take for granted."""

from datetime import date

from ..battery import Battery, Control
from ..equipment.settings import Hydrogen
from ..tariff import Billing, TariffPeriod
from .finding import Finding, finding
from .results import Results
from .terms import days_in_force


def facts(results: Results) -> dict[str, Finding]:
    """Return what was replayed, by subject."""
    case, (first, last) = results.case, results.dates
    origin, hydrogen = case.origin, case.settings.hydrogen
    return {
        "home": finding("fact.synthetic" if origin.synthetic else "fact.named", name=origin.home),
        "prices": finding("fact.named", name=origin.prices),
        "settings": finding("fact.named", name=origin.site),
        **({"terms": finding("fact.terms", day=origin.terms_day)} if origin.terms_day else {}),
        "battery": _battery(case.settings.battery),
        **({"hydrogen": _hydrogen(hydrogen)} if hydrogen else {}),
        "period": finding(
            "fact.period", first=first, last=last, days=results.days, step_minutes=case.step_minutes
        ),
    }


def _battery(battery: Battery) -> Finding:
    if battery.control == Control.NONE:
        return finding("fact.no_battery")
    return finding(
        "fact.battery",
        capacity_kwh=battery.capacity_kwh,
        charge_w=battery.charge_w,
        discharge_w=battery.discharge_w,
        round_trip_share=battery.round_trip_efficiency,
    )


def _hydrogen(hydrogen: Hydrogen) -> Finding:
    parts = [finding("fact.machine", name=m.name, rated_w=m.rated_w) for m in hydrogen.machines]
    if hydrogen.tank:
        parts.append(finding("fact.tank", capacity_kg=hydrogen.tank.capacity_kg))
    return finding("fact.equipment", parts=tuple(parts)) if parts else finding("fact.no_equipment")


def assumptions(results: Results) -> list[Finding]:
    """List what the figures rest on."""
    case, battery = results.case, results.case.settings.battery
    found = [
        finding("assumption.controller"),
        finding("assumption.steady", step_minutes=case.step_minutes),
        finding("assumption.left_out"),
    ]
    if battery.control != Control.NONE:
        found += [
            finding(
                "assumption.losses",
                stored_share=battery.charge_efficiency,
                delivered_share=battery.discharge_efficiency,
                standby_w=battery.standby_w,
            ),
            finding("assumption.wear", wear_price=battery.wear_per_kwh)
            if battery.wear_per_kwh
            else finding("assumption.no_wear"),
            finding("assumption.start", soc=battery.initial_kwh / battery.capacity_kwh),
        ]
    if hydrogen := case.settings.hydrogen:
        found.append(finding("assumption.hydrogen", kg_price=hydrogen.price_per_kg))
    if results.on_terms_ahead:
        terms = results.payback_terms
        found.append(finding("assumption.ahead", pays=_import(terms), earns=_export(terms)))
    if results.optimum:
        found.append(finding("assumption.optimum"))
    return found


def tariff_terms(results: Results) -> dict[date, tuple[Finding, Finding]]:
    """Return the terms for import and export that were in force, by the day that they began."""
    periods = days_in_force(results.case.settings, *results.dates)
    return {period.start: (_import(period), _export(period)) for period in periods}


def _spot(period: TariffPeriod, factor: float) -> Finding:
    spot = finding("terms.hourly_spot" if period.billing == Billing.HOUR else "terms.spot")
    return spot if factor == 1 else finding("terms.multiplied", factor=factor, spot=spot)


def _import(period: TariffPeriod) -> Finding:
    return finding(
        "terms.import",
        spot=_spot(period, period.spot_multiplier),
        markup=period.markup,
        tax=period.energy_tax,
        vat_percent=period.vat * 100,
    )


def _export(period: TariffPeriod) -> Finding:
    if period.net_metering:
        earns = finding("terms.net_metering")
    elif period.export_rate is not None:
        earns = finding("terms.fixed", rate=period.export_rate)
    else:
        earns = _spot(period, period.export_multiplier)
    fee = period.export_fee
    return finding("terms.less_fee", earns=earns, fee=fee) if fee else earns
