"""A battery's numbers and selects as they stood, to be put back even if the mapping is wrong."""

from homeassistant.components.number.const import SERVICE_SET_VALUE
from homeassistant.components.select import ATTR_OPTIONS, SERVICE_SELECT_OPTION
from homeassistant.const import STATE_UNKNOWN

from ..core.orders import UNKNOWN
from .battery import BatteryDevice


class AsFound:
    """Takes one order: to be as it was when this was made."""

    order = "as found"

    def __init__(self, device: BatteryDevice) -> None:
        self.key = device.key
        # The mode select is listed first and written last, so that it finds its numbers ready.
        self._links = [link for link in reversed(device.controls) if link.entity_id]
        self._found = self._states()
        self.is_known = not {None, STATE_UNKNOWN} & set(self._found)

    def shown(self) -> str | None:
        """Return the order if all is as it was, or None if a part cannot be reached."""
        states = self._states()
        return None if None in states else self.order if states == self._found else UNKNOWN

    async def async_send(self, _order: str, /) -> None:
        """Write every value, as one that looks right may have a write on its way."""
        for link, value in zip(self._links, self._found, strict=True):
            if link.attribute(ATTR_OPTIONS):
                await link.async_call(SERVICE_SELECT_OPTION, option=value)
            else:
                await link.async_call(SERVICE_SET_VALUE, value=value)

    def _states(self) -> list[str | None]:
        return [state.state if (state := link.state) else None for link in self._links]
