"""A battery whose modes the owner mapped to select options or to actions."""

from collections.abc import Mapping
from typing import Any

from homeassistant.components.select import SERVICE_SELECT_OPTION
from homeassistant.core import Context, HomeAssistant
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.script import Script, async_validate_actions_config

from ..const import DOMAIN
from ..core.modes import FIVE_MODES, Mode, Order
from ..core.orders import UNKNOWN, Evidence, contradicts
from .battery import MappedBattery
from .link import EntityLink, option_of, unmapped


class BatteryByModes(MappedBattery):
    """A mode with actions runs those. A mode with an option is read back from the select."""

    def __init__(self, hass: HomeAssistant, config: Mapping[str, Any]) -> None:
        super().__init__(hass, config)
        self._hass = hass
        self._select = EntityLink.to(hass, config.get("select"))
        self.controls = [self._select]
        # An entry may hold the options of a select that was cleared.
        optional = FIVE_MODES if config.get("select") else ()
        self._options = {m: config[f"{m}_option"] for m in optional if config.get(f"{m}_option")}
        self._actions = {
            m: config[f"{m}_actions"] for m in FIVE_MODES if config.get(f"{m}_actions")
        }
        self._sent: Mode | None = None
        options = list(self._options.values())
        self.shows_its_order = len(set(options)) == len(self.modes())

    def modes(self) -> tuple[Mode, ...]:
        """Return the modes that are mapped."""
        return tuple(mode for mode in FIVE_MODES if mode in self._options or mode in self._actions)

    def shown(self) -> Order | None:
        """Return the select's mode, or else the last one sent while the power bears that out."""
        told, reading = self._told(), self.read()
        if self.shows_its_order or told is None or self._sent is None:
            return told
        evidence = Evidence(reading.battery_w, self.grid_w, reading.soc)
        return UNKNOWN if contradicts(evidence, self._sent) else told

    def told(self) -> Order | None:
        """Return the select's mode, or else the last one sent, whatever the power says."""
        told = self._told()
        return None if told == UNKNOWN else told

    def _told(self) -> Order | None:
        state = self._select.state
        if self._options and state is None:
            return None
        if self.shows_its_order and state is not None:
            mapped = (mode for mode, option in self._options.items() if option == state.state)
            return next(mapped, unmapped(state))
        # Actions may well reach a battery whose sensors are out, and the safe mode needs that.
        if self._sent is None:
            return UNKNOWN
        expected = self._options.get(self._sent)
        return UNKNOWN if state and expected not in (None, state.state) else self._sent

    def takes(self, order: Order) -> bool:
        """Tell whether this is a mapped mode, or another option of the select."""
        return super().takes(order) or option_of(order, self._select) is not None

    async def async_send(self, order: Order) -> None:
        """Run a mode's actions, or select its option."""
        if option := option_of(order, self._select):
            await self._select.async_call(SERVICE_SELECT_OPTION, option=option)
            return
        mode, self._sent = Mode(str(order)), None
        if mode in self._actions:
            actions = cv.SCRIPT_SCHEMA(self._actions[mode])
            actions = await async_validate_actions_config(self._hass, actions)
            script = Script(self._hass, actions, f"Ebbwatt {mode}", DOMAIN, log_exceptions=False)
            try:
                await script.async_run(context=Context())
            finally:
                await script.async_unload()
        else:
            await self._select.async_call(SERVICE_SELECT_OPTION, option=self._options[mode])
        self._sent = mode
