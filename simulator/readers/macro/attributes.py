"""From one instance's attributes, nested or flat, to an asset. Nothing is dropped unnamed."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import fields
from difflib import get_close_matches
from typing import Any

from ..cells import quoted
from .asset import Asset, Constraint, Edge
from .series import SeriesFinder
from .values import AssetError, as_boolean, as_hourly, as_number, as_object, as_text, shown

_DEFAULTS = {spec.name: spec.default for spec in fields(Edge)[2:]}
_EDGE_KEYS = (
    *_DEFAULTS, "constraints", "type", "commodity", "start_vertex", "end_vertex",
    "annualized_investment_cost", "wacc", "capital_recovery_period",
)  # fmt: skip
_KEYS = {
    "transforms": ("timedata", "constraints", "efficiency_rate"),
    "elec_edge": _EDGE_KEYS,
    "h2_edge": _EDGE_KEYS,
}
_PREFIXES = {"transform_": "transforms", "elec_": "elec_edge", "h2_": "h2_edge"}
# Each edge's commodity, its end at a node, its end at the transformation, and its nodes' prefix.
_ENDS = {
    "elec_edge": ("Electricity", "start_vertex", "end_vertex", "elec_"),
    "h2_edge": ("Hydrogen", "end_vertex", "start_vertex", "h2_"),
}
# The flat layout is defined by Macro's code alone, and its files rely on the defaults there.
_FLAT_DEFAULTS = {
    "elec_edge": {"unidirectional": True},
    "h2_edge": dict.fromkeys(("unidirectional", "has_capacity", "can_expand", "can_retire"), True),
}
_SWITCHES = {
    "availability": Constraint.CAPACITY,
    "max_capacity": Constraint.MAX_CAPACITY,
    "min_capacity": Constraint.MIN_CAPACITY,
    "min_flow_fraction": Constraint.MIN_FLOW,
    "ramp_down_fraction": Constraint.RAMPING,
    "ramp_up_fraction": Constraint.RAMPING,
}
_WITHOUT_CAPACITY = ("loss_fraction", "unidirectional", "variable_om_cost")


def build_asset(data: dict[str, Any], series: SeriesFinder) -> Asset:
    """Check one instance, with global_data already merged under it."""
    name = data.get("id")
    if not isinstance(name, str) or not name.strip():
        raise AssetError("needs an id, as text")
    notes: list[str] = []
    parts = _sort_out(data, notes)
    efficiency = _transformation(parts.pop("transforms"), notes)
    location = None if data.get("location") is None else as_text(data["location"], "location")
    edges = {}
    for part, given in parts.items():
        defaults = {} if "edges" in data else _FLAT_DEFAULTS[part]
        edges[part] = _edge(part, defaults | given, location, series, notes)
        notes += _idle_attributes(part, edges[part])
    two_way = not any(edge.unidirectional for edge in edges.values())
    reversible = two_way and all("unidirectional" in given for given in parts.values())
    if reversible:
        notes.append("unidirectional is false on both edges, so it may also run backwards")
    elif two_way:
        notes.append("it runs one way only, unless both edges set unidirectional to false")
    return Asset(name, edges["elec_edge"], edges["h2_edge"], efficiency, reversible, tuple(notes))


def attribute_paths() -> Iterator[tuple[str, ...]]:
    """Yield every place at which an instance can give a value, nested or flat."""
    below: dict[str, list[tuple[str, ...]]] = {
        "constraints": [(name,) for name in ("BalanceConstraint", *Constraint)],
        "availability": [("timeseries", "path"), ("timeseries", "header"), ()],
    }
    below["loss_fraction"] = below["availability"]
    yield from (("id",), ("location",))
    for prefix, part in _PREFIXES.items():
        nested = ("edges", part) if part in _ENDS else (part,)
        for key in _KEYS[part]:
            for rest in below.get(key, [()]):
                yield from ((key, *rest), (prefix + key, *rest), (*nested, key, *rest))


def _sort_out(data: dict[str, Any], notes: list[str]) -> dict[str, dict[str, Any]]:
    """Give each attribute to its component: nested beats prefixed, which beats unprefixed."""
    claims: list[tuple[int, str, str, Any]] = []
    nested = as_object(data.get("edges", {}), "edges") | {"transforms": data.get("transforms", {})}
    for part, attributes in nested.items():
        if part in _KEYS:
            claims += ((2, part, *item) for item in as_object(attributes, part).items())
        else:
            notes.append(_unsupported(f"edges.{part}", part, _ENDS))
    for key, value in data.items():
        if key not in ("id", "location", "edges", "transforms") and (key, value) != ("nodes", {}):
            claims += _flat_claims(key, value)
    parts: dict[str, dict[str, Any]] = {part: {"constraints": {}} for part in _KEYS}
    for rank, part, key, value in sorted(claims, key=lambda claim: claim[0]):
        if key not in _KEYS[part]:
            known = (*_KEYS[part], *(() if rank else ("efficiency_rate", "location")))
            notes.append(_unsupported(f"{part}.{key}" if rank else key, key, known))
        elif key == "constraints":
            parts[part][key] |= as_object(value, f"{part}.constraints")
        elif value is not None:
            parts[part][key] = value
        elif not key.endswith("_vertex"):
            notes.append(f"{part}.{key} is null, which counts as not given")
    return parts


def _flat_claims(key: str, value: Any) -> list[tuple[int, str, str, Any]]:
    for prefix, part in _PREFIXES.items():
        if key.startswith(prefix):
            return [(1, part, key.removeprefix(prefix), value)]
    if key != "constraints":
        return [(0, "transforms" if key in _KEYS["transforms"] else "h2_edge", key, value)]
    return [
        (0, "transforms" if name == "BalanceConstraint" else "h2_edge", key, {name: on})
        for name, on in as_object(value, key).items()
    ]


def _transformation(given: dict[str, Any], notes: list[str]) -> float:
    if (timedata := given.get("timedata", "Electricity")) not in ("Electricity", "Hydrogen"):
        raise AssetError(f"timedata must be Electricity or Hydrogen, not {shown(timedata)}")
    balance = "BalanceConstraint"
    if not _switched_on("transforms", {balance: True} | given["constraints"], [balance], notes):
        raise AssetError(f"{balance} cannot be off: hydrogen would need no electricity")
    return as_number(given.get("efficiency_rate", 1.0), "efficiency_rate")


def _edge(
    part: str, given: dict[str, Any], location: str | None, series: SeriesFinder, notes: list[str]
) -> Edge:
    commodity, outer, inner, prefix = _ENDS[part]
    for key in ("type", "commodity"):
        if given.get(key, commodity) != commodity:
            raise AssetError(f"{part}.{key} must be {commodity}, not {shown(given[key])}")
    if inner in given:
        notes.append(f"{part}.{inner} has no effect: that end is the electrolyzer itself")
    values: dict[str, Any] = {}
    for key, default in _DEFAULTS.items():
        if key in given and isinstance(default, tuple):
            values[key] = as_hourly(given[key], f"{part}.{key}", series) or default
        elif key in given:
            convert = as_boolean if isinstance(default, bool) else as_number
            values[key] = convert(given[key], f"{part}.{key}")
    values["investment_cost"] = _yearly_investment(part, given)
    switches = {Constraint.CAPACITY.value: part == "h2_edge"} | given["constraints"]
    on = _switched_on(part, switches, [each.value for each in Constraint], notes)
    vertex = as_text(given[outer], f"{part}.{outer}") if outer in given else None
    vertex = vertex or (location and prefix + location)
    return Edge(vertex, frozenset(map(Constraint, on)), **values)


def _yearly_investment(part: str, given: dict[str, Any]) -> float:
    """Return the cost per MW-year, which newer files give as capital and a way to recover it."""

    def number(key: str, default: float) -> float:
        return as_number(given.get(key, default), f"{part}.{key}")

    rate, years = number("wacc", 0), number("capital_recovery_period", 1)
    recovery = rate / -math.expm1(-years * math.log1p(rate)) if rate else 1 / years
    return number("annualized_investment_cost", number("investment_cost", 0) * recovery)


def _switched_on(part: str, given: dict[str, Any], known: list[str], notes: list[str]) -> list[str]:
    on = [name for name, value in given.items() if as_boolean(value, f"{part}.constraints.{name}")]
    for name in given:
        if name not in known:
            message = _unsupported(f"{part}.constraints.{name}", name, known)
            if name in on:
                raise AssetError(f"{message}. It takes {', '.join(known)}.")
            notes.append(message)
    return on


def _idle_attributes(part: str, edge: Edge) -> list[str]:
    changed = [key for key, default in _DEFAULTS.items() if getattr(edge, key) != default]
    if not edge.has_capacity:
        idle = [key for key in changed if key not in _WITHOUT_CAPACITY] + sorted(edge.constraints)
        return [f"{part}: without has_capacity, no effect from {', '.join(idle)}"] if idle else []
    notes = [
        f"{part}.{key} has no effect without {_SWITCHES[key]}"
        for key in changed
        if key in _SWITCHES and not edge.applies(_SWITCHES[key])
    ]
    if not edge.applies(Constraint.CAPACITY):
        notes.append(f"{part}: without {Constraint.CAPACITY}, its flow needs no capacity")
    return notes


def _unsupported(place: str, key: str, known: Iterable[str]) -> str:
    close = get_close_matches(key[:100].lower(), {each.lower(): each for each in known}, 1, 0.85)
    meant = next((f" (did you mean {each}?)" for each in known if each.lower() in close), "")
    return f"{quoted(place)} is not supported{meant}"
