"""Forms for the core's settings, with each field's limits taken from the setting itself."""

from collections.abc import Iterable, Mapping
from dataclasses import Field, dataclass, fields
from datetime import date
from enum import Enum
from math import isfinite
from typing import Any, get_type_hints

import probatio
from homeassistant.helpers import selector

from ..core.fields import Checked, SettingsError
from ..core.serial import dump, key_of, load
from ..core.slips import Slip, find_slips, is_share

type UserInput = dict[str, Any] | None

_UNITS = {"w": "W", "kwh": "kWh", "s": "s", "kg": "kg", "bar": "bar", "minutes": "min"}


def number(low: float, high: float, unit: str | None = None) -> selector.NumberSelector:
    """Return a box for a number."""
    config = selector.NumberSelectorConfig(mode=selector.NumberSelectorMode.BOX, step="any")
    if isfinite(low):
        config["min"] = low
    if isfinite(high):
        config["max"] = high
    if unit:
        config["unit_of_measurement"] = unit
    return selector.NumberSelector(config)


def choice(translation_key: str, options: Iterable[str], **more: Any) -> selector.SelectSelector:
    """Return a choice among translated options."""
    config: Any = {"options": list(map(str, options)), "translation_key": translation_key, **more}
    return selector.SelectSelector(config)


def named_choice(names: Mapping[str, str], **more: Any) -> selector.SelectSelector:
    """Return a choice among things that have their own names."""
    options = [{"value": value, "label": label} for value, label in names.items()]
    config: Any = {"options": options, **more}
    return selector.SelectSelector(config)


def entity(
    domains: list[str], device_class: str | None = None, **more: Any
) -> selector.EntitySelector:
    """Return a picker for entities."""
    only = {"domain": domains} | ({"device_class": device_class} if device_class else {})
    config: Any = {"filter": only, **more}
    return selector.EntitySelector(config)


@dataclass(frozen=True)
class SettingsForm:
    """Some fields of one settings class. Fractions are shown as percentages."""

    kind: type[Checked]
    keys: tuple[str, ...]
    money: tuple[str, ...] = ()
    """The keys that are amounts per kWh."""
    choices: Mapping[str, Iterable[str]] | None = None
    units: Mapping[str, str] | None = None
    """Units that a key's ending does not give, in which {} stands for the currency."""

    def fields(self, currency: str) -> dict[Any, Any]:
        """Return the fields, for a schema."""
        hints, found = get_type_hints(self.kind), {}
        for key, spec in self._specs().items():
            marker = probatio.Optional if spec.default is None else probatio.Required
            found[marker(key)] = self._selector(key, spec, hints[spec.name], currency)
        return found

    def shown(self, stored: Mapping[str, Any]) -> dict[str, Any]:
        """Return the values to fill the form with."""
        values = {
            key: _scaled(stored.get(key, dump(spec.default)), 100 if is_share(spec) else 1)
            for key, spec in self._specs().items()
        }
        return {key: value for key, value in values.items() if value is not None}

    def stored(self, entered: Mapping[str, Any], before: Mapping[str, Any]) -> dict[str, Any]:
        """Return what to store, or raise SettingsError."""
        values = dict(before) | self._unscaled(entered)
        load(self.kind, values)
        return values

    def slips(self, entered: Mapping[str, Any], currency: str) -> list[Slip]:
        """Return the slips of unit among what was entered, in the form's own units."""
        specs = self._specs()
        return [
            slip._replace(
                given=entered[slip.key],
                meant=_scaled(slip.meant, 100 if is_share(specs[slip.key]) else 1),
            )
            for slip in find_slips(self._unscaled(entered), currency, self.kind)
        ]

    def floors(self) -> dict[str, float]:
        """Return the lowest values that `slip_errors` upholds in place of the fields.

        A field would refuse 0.88 for 88%, or 0.8 for 800 W, without saying what was meant.
        """
        return {
            key: _scaled(spec.metadata["low"], 100 if is_share(spec) else 1)
            for key, spec in self._specs().items()
            if (is_share(spec) or key.endswith("_w")) and spec.metadata["low"] > 0
        }

    def _unscaled(self, entered: Mapping[str, Any]) -> dict[str, Any]:
        return {
            key: _scaled(entered.get(key), 0.01 if is_share(spec) else 1)
            for key, spec in self._specs().items()
        }

    def _specs(self) -> dict[str, Field[Any]]:
        specs = {key_of(spec): spec for spec in fields(self.kind)}
        return {key: specs[key] for key in self.keys}

    def _selector(self, key: str, spec: Field[Any], hint: Any, currency: str) -> Any:
        if hint is bool:
            return selector.BooleanSelector()
        if isinstance(spec.default, date):
            return selector.DateSelector()
        if isinstance(hint, type) and issubclass(hint, Enum):
            options = (self.choices or {}).get(key) or [member.value for member in hint]
            return choice(hint.__name__.lower(), options)
        low, high = spec.metadata["low"], spec.metadata["high"]
        if key in self.floors():
            low = 0
        if is_share(spec):
            return number(100 * low, 100 * high, "%")
        if self.units and key in self.units:
            return number(low, high, self.units[key].format(currency))
        unit = f"{currency}/kWh" if key in self.money else _UNITS.get(key.rpartition("_")[2])
        return number(low, high, unit)


def complaint(error: SettingsError, keys: Iterable[str]) -> dict[str, str]:
    """Return form errors for settings that contradict each other; selectors check the rest."""
    return {error.key if error.key in keys else "base": "conflict"}


def _scaled(value: Any, factor: float) -> Any:
    return value if factor == 1 or value is None else round(value * factor, 9)
