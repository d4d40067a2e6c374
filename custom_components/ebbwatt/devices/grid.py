"""Whether the grid is there, from binary sensors that are on while it is."""

from homeassistant.const import STATE_OFF, STATE_ON

from .link import EntityLink

_FLOWING_W = 100


class GridSensors:
    """The meter's "grid present" sensor and those of the hydrogen equipment, as one."""

    def __init__(self, links: list[EntityLink]) -> None:
        self.links = links
        self._grid_w: float | None = None

    def outage(self, was_out: bool, grid_w: float | None) -> bool:
        """Tell whether the grid is down. Its sensors may go too: then a moving meter ends it."""
        before_w, self._grid_w = self._grid_w, grid_w
        states = {state.state for link in self.links if (state := link.state)}
        if not self.links or states & {STATE_ON, STATE_OFF}:
            return STATE_OFF in states
        flows = grid_w and before_w and grid_w != before_w and abs(grid_w) > _FLOWING_W
        return was_out and not flows
