"""A battery that takes a power: one signed number, or a direction and two limits."""

from collections.abc import Mapping
from typing import Any

from homeassistant.components.number.const import ATTR_MAX, ATTR_MIN, SERVICE_SET_VALUE
from homeassistant.components.select import SERVICE_SELECT_OPTION
from homeassistant.core import HomeAssistant

from ..core.battery import Battery
from ..core.follow import Feedback, FollowLoop
from ..core.model import Command
from ..core.modes import FIVE_MODES, Mode, Order
from ..core.orders import UNKNOWN
from .battery import MappedBattery
from .link import WATTS_PER_UNIT, EntityLink, option_of, unmapped

_CONTROLS = ("select", "setpoint", "direction", "charge_limit", "discharge_limit")
_MOST_KW = 50


def number_scale(link: EntityLink, config: Mapping[str, Any]) -> float:
    """Return the watts that 1 on a battery's number stands for: by its unit, or else as stored."""
    if link.unit in WATTS_PER_UNIT:
        return WATTS_PER_UNIT[link.unit]
    # No battery's whole range is a few watts.
    is_narrow = link.unit is None and 0 < link.reach <= _MOST_KW
    return 1000.0 if is_narrow or config.get("setpoint_unit") == "kw" else 1.0


class _PowerNumber:
    """A number entity, in watts."""

    def __init__(self, hass: HomeAssistant, config: Mapping[str, Any], key: str, sign: int) -> None:
        self._link = EntityLink.to(hass, config[key])
        self._config, self._sign = config, sign

    @property
    def _scale(self) -> float:
        return self._sign * number_scale(self._link, self._config)

    def read(self) -> Order | None:
        if self._link.state is None:
            return None
        return UNKNOWN if (value := self._link.number()) is None else value * self._scale

    def nearest(self, power_w: float) -> float:
        attributes = state.attributes if (state := self._link.state) else {}
        value = power_w / self._scale
        value = min(max(value, attributes.get(ATTR_MIN, value)), attributes.get(ATTR_MAX, value))
        return float(value * self._scale)

    async def async_write(self, power_w: float) -> None:
        value = round(self.nearest(power_w) / self._scale, 6) + 0.0
        await self._link.async_call(SERVICE_SET_VALUE, value=value)


class _SignedSetpoint:
    def __init__(self, hass: HomeAssistant, config: Mapping[str, Any]) -> None:
        sign = -1 if config.get("setpoint_inverted") else 1
        number = _PowerNumber(hass, config, "setpoint", sign)
        self.read, self.nearest, self.async_write = number.read, number.nearest, number.async_write


class _DirectionAndLimits:
    def __init__(self, hass: HomeAssistant, config: Mapping[str, Any]) -> None:
        self._direction = EntityLink.to(hass, config["direction"])
        self._charge = _PowerNumber(hass, config, "charge_limit", -1)
        self._discharge = _PowerNumber(hass, config, "discharge_limit", 1)
        self._limits = {
            config["charge_option"]: self._charge,
            config["discharge_option"]: self._discharge,
        }
        self._idle: str | None = config.get("idle_option")

    def read(self) -> Order | None:
        if (state := self._direction.state) is None:
            return None
        if state.state in self._limits:
            return self._limits[state.state].read()
        return 0.0 if state.state == self._idle else unmapped(state)

    def nearest(self, power_w: float) -> float:
        return power_w and (self._discharge if power_w > 0 else self._charge).nearest(power_w)

    async def async_write(self, power_w: float) -> None:
        state = self._direction.state
        present = state.state if state else None
        if power_w == 0:
            option = self._idle or (
                present if present in self._limits else next(iter(self._limits))
            )
            for limit in self._limits.values():
                if limit.read():
                    await limit.async_write(0.0)
        else:
            # The limit goes first, or the new direction would start at an old one.
            wanted = self._discharge if power_w > 0 else self._charge
            option = next(option for option, limit in self._limits.items() if limit is wanted)
            await wanted.async_write(power_w)
        if option != present:
            await self._direction.async_call(SERVICE_SELECT_OPTION, option=option)


class BatteryByWatts(MappedBattery):
    """Follows the house in its own net-zero mode if it has one, and else on our loop."""

    def __init__(self, hass: HomeAssistant, config: Mapping[str, Any]) -> None:
        super().__init__(hass, config)
        output = _SignedSetpoint if config.get("setpoint") else _DirectionAndLimits
        self._output = output(hass, config)
        self._step_w: float = config.get("step_w") or 1.0
        self._select = EntityLink.to(hass, config.get("select"))
        self.controls = [EntityLink.to(hass, config.get(key)) for key in _CONTROLS]
        # An entry may hold the options of a select that was cleared.
        options = config if config.get("select") else {}
        self._manual: str | None = options.get("manual_option")
        self._net_zero: str | None = options.get("net_zero_option")
        self._loop = FollowLoop()

    def modes(self) -> tuple[Mode, ...]:
        """Return all five: watts can imitate each."""
        return FIVE_MODES

    def order_for(self, battery: Battery, command: Command, seen: Feedback) -> Order:
        """Return the net-zero mode, or a power that the device can take."""
        if not isinstance(self.shown(), float):
            self._loop.restart(seen.battery_w)
        if command.mode == Mode.ZERO and self._net_zero:
            return Mode.ZERO
        wanted_w = self._loop.setpoint_w(battery, command, seen)
        # Towards zero, so that a step never adds to an import limit or causes export.
        return self._snapped(self._output.nearest(int(wanted_w / self._step_w) * self._step_w))

    def parting_order(self, safe_mode: Mode) -> Order:
        """Return net zero where the battery does that by itself, and else 0 W."""
        return Mode.ZERO if safe_mode == Mode.ZERO and self._net_zero else 0.0

    def shown(self) -> Order | None:
        """Return the net-zero mode, or the power that is set."""
        if self._manual:
            if (state := self._select.state) is None:
                return None
            if state.state != self._manual:
                return Mode.ZERO if state.state == self._net_zero else unmapped(state)
        shown = self._output.read()
        return self._snapped(shown) if isinstance(shown, float) else shown

    def takes(self, order: Order) -> bool:
        """Tell whether this is a power, or an option of the mode select."""
        is_own = not isinstance(order, str) or (order == Mode.ZERO and bool(self._net_zero))
        return is_own or option_of(order, self._select) is not None

    async def async_send(self, order: Order) -> None:
        """Set the power, with the select on the option that goes with it."""
        if isinstance(order, str):
            try:
                await self._output.async_write(0.0)
            finally:
                option = option_of(order, self._select) or self._net_zero
                await self._select.async_call(SERVICE_SELECT_OPTION, option=option)
            return
        if self._manual and (state := self._select.state) and state.state != self._manual:
            await self._select.async_call(SERVICE_SELECT_OPTION, option=self._manual)
        await self._output.async_write(order)

    def _snapped(self, power_w: float) -> float:
        return round(power_w / self._step_w) * self._step_w + 0.0
