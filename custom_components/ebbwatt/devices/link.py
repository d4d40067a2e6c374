"""Another integration's entity, followed through renames and read in our units."""

from collections.abc import Callable
from math import isfinite
from typing import Any, NamedTuple, Self

from homeassistant.components.number.const import ATTR_MAX, ATTR_MIN
from homeassistant.components.select import ATTR_OPTIONS
from homeassistant.const import (
    ATTR_DEVICE_CLASS,
    ATTR_ENTITY_ID,
    ATTR_UNIT_OF_MEASUREMENT,
    PERCENTAGE,
    STATE_UNAVAILABLE,
    STATE_UNKNOWN,
    UnitOfEnergy,
    UnitOfPower,
)
from homeassistant.core import HomeAssistant, State, split_entity_id
from homeassistant.helpers import entity_registry as er
from homeassistant.util.unit_conversion import BaseUnitConverter, EnergyConverter, PowerConverter

from ..core.modes import Order
from ..core.orders import UNKNOWN
from ..core.series import Timestamp

# With the spellings that owners type into a helper.
PERCENT_UNITS = {PERCENTAGE, "percent", "procent", "pct"}
WATTS_PER_UNIT: dict[str | None, float] = {
    **{unit: PowerConverter.convert(1, unit, UnitOfPower.WATT) for unit in UnitOfPower},
    **dict.fromkeys(("w", "watt", "Watt", "watts", "Watts"), 1.0),
    **dict.fromkeys(("kw", "Kw", "KW"), 1000.0),
}


def reference_to(hass: HomeAssistant, entity_id: str) -> str:
    """Return what to store for an entity: its registry id, which a rename leaves alone."""
    entry = er.async_get(hass).async_get(entity_id)
    return entry.id if entry else entity_id


class EntityLink:
    """One entity. Whatever cannot be read is None."""

    def __init__(self, hass: HomeAssistant, find: Callable[[], str | None]) -> None:
        self._hass = hass
        self._find = find

    @classmethod
    def to(cls, hass: HomeAssistant, reference: str | None) -> Self:
        """Link to a stored reference, or to nothing."""
        registry = er.async_get(hass)
        return cls(hass, lambda: reference and er.async_resolve_entity_id(registry, reference))

    @property
    def entity_id(self) -> str | None:
        """The entity's present id."""
        return self._find()

    @property
    def state(self) -> State | None:
        """The entity's state, if it is available."""
        state = self._hass.states.get(entity_id) if (entity_id := self._find()) else None
        return None if state is None or state.state == STATE_UNAVAILABLE else state

    def attribute(self, name: str) -> Any:
        """Return what the entity says of itself, also while it is unavailable or not loaded."""
        entity_id = self._find() or ""
        if state := self._hass.states.get(entity_id):
            return state.attributes.get(name)
        if (entry := er.async_get(self._hass).async_get(entity_id)) is None:
            return None
        return {
            **(entry.capabilities or {}),
            ATTR_UNIT_OF_MEASUREMENT: entry.unit_of_measurement,
            ATTR_DEVICE_CLASS: entry.device_class or entry.original_device_class,
        }.get(name)

    @property
    def unit(self) -> str | None:
        """The unit that the entity is shown in, if it has one."""
        return str(self.attribute(ATTR_UNIT_OF_MEASUREMENT) or "").strip() or None

    @property
    def ends(self) -> list[float]:
        """A number's lowest and highest value, if it gives both."""
        ends = [self.attribute(ATTR_MIN), self.attribute(ATTR_MAX)]
        return ends if all(isinstance(end, int | float) for end in ends) else []

    @property
    def reach(self) -> float:
        """How far from zero a number can be set, or 0 if it does not say."""
        return max(map(abs, self.ends), default=0.0)

    @property
    def is_percentage(self) -> bool:
        """Whether its unit allows it to be one."""
        return self.unit is None or self.unit in PERCENT_UNITS

    def age_s(self, now: Timestamp) -> float | None:
        """Return how long ago it last reported, with a new value or the same."""
        state = self.state
        return round(max(now - state.last_reported.timestamp(), 0.0), 1) if state else None

    def number(self) -> float | None:
        """Return the state as it stands."""
        try:
            value = float(state.state) if (state := self.state) else None
        except ValueError:
            return None
        return value if value is not None and isfinite(value) else None

    def watts(self) -> float | None:
        """Return a power, whichever unit it is shown in."""
        return self._converted(PowerConverter, UnitOfPower.WATT)

    def kwh(self) -> float | None:
        """Return an energy, whichever unit it is shown in."""
        return self._converted(EnergyConverter, UnitOfEnergy.KILO_WATT_HOUR)

    def fraction(self) -> float | None:
        """Return a percentage as a fraction."""
        percent = self.number()
        return percent / 100 if percent is not None and self.is_percentage else None

    async def async_call(self, action: str, **data: Any) -> None:
        """Run an action of the entity's own domain on it."""
        if entity_id := self._find():
            await self._hass.services.async_call(
                split_entity_id(entity_id)[0],
                action,
                {ATTR_ENTITY_ID: entity_id, **data},
                blocking=True,
            )

    def _converted(self, converter: type[BaseUnitConverter], unit: str) -> float | None:
        value, state = self.number(), self.state
        if value is None or state is None:
            return None
        shown_in = state.attributes.get(ATTR_UNIT_OF_MEASUREMENT)
        return (
            converter.convert(value, shown_in, unit) if shown_in in converter.VALID_UNITS else None
        )


def set_by_user(controls: list[EntityLink]) -> bool:
    """Tell whether the last change to any of these entities was made by a Home Assistant user."""
    states = [state for link in controls if (state := link.state)]
    return bool(states and max(states, key=lambda state: state.last_changed).context.user_id)


def option_of(order: Order, select: EntityLink) -> str | None:
    """Return the option that an order from `unmapped` stands for, if this select offers it."""
    offered = state.attributes.get(ATTR_OPTIONS, ()) if (state := select.state) else ()
    return next((option for option in offered if order == f"option {option}"), None)


def unmapped(state: State) -> str:
    """Return the order that stands for a select's option that is none of ours."""
    return UNKNOWN if state.state == STATE_UNKNOWN else f"option {state.state}"


class PowerTerm(NamedTuple):
    """A power sensor, and the sign with which it counts towards the house."""

    link: EntityLink
    sign: int


def total_w(terms: list[PowerTerm]) -> float | None:
    """Add power sensors up. The sum is missing if any part is."""
    return total([None if (w := link.watts()) is None else sign * w for link, sign in terms])


def total(values: list[float | None]) -> float | None:
    """Add readings up. The sum is missing if any part is."""
    known = [value for value in values if value is not None]
    return float(sum(known)) if len(known) == len(values) else None
