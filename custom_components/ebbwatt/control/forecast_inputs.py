"""What the forecast needs that is too slow to read for each decision."""

from datetime import timedelta

from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers.event import async_track_time_interval
from homeassistant.helpers.start import async_at_started

from ..const import LOGGER
from ..core.series import Series
from ..sources.energy_dashboard import async_solar_forecast
from ..sources.recorder import async_house_history
from .site import Site

SOLAR_INTERVAL = timedelta(minutes=30)


class ForecastInputs:
    """The solar forecast, and on a first start the house's past."""

    def __init__(self, hass: HomeAssistant, site: Site, history_filled: bool) -> None:
        self.history_filled = history_filled
        """Whether the controller has taken the recorder's history in."""
        self.solar_w: Series | None = None
        """The same object until it changes."""
        self._hass, self._site = hass, site
        self._history_w: Series | None = None

    @callback
    def async_start(self) -> list[CALLBACK_TYPE]:
        """Read once Home Assistant is up, and keep the sun fresh. Return what stops that."""
        return [
            async_track_time_interval(self._hass, self._async_read_solar, SOLAR_INTERVAL),
            async_at_started(self._hass, self._async_read_all),
        ]

    def take_history(self) -> Series | None:
        """Hand over the house's past, once."""
        history_w, self._history_w = self._history_w, None
        return history_w

    async def _async_read_all(self, hass: HomeAssistant) -> None:
        await self._async_read_solar()
        if self.history_filled:
            return
        site = self._site
        battery = site.battery.power if site.battery else []
        try:
            history_w = await async_house_history(hass, site.meter, battery, site.other_devices())
        except Exception as error:  # The planner can learn from nothing; a database can fail.
            LOGGER.info("Starting without the recorder's history: %r", error)
        else:
            self._history_w = history_w or None

    async def _async_read_solar(self, _now: object = None) -> None:
        solar_w = await async_solar_forecast(self._hass, self._site.settings.zone)
        if solar_w != self.solar_w:
            self.solar_w = solar_w
