from contextlib import AsyncExitStack

import pytest
from homeassistant.config_entries import ConfigFlow
from pytest_homeassistant_custom_component.common import (
    MockModule,
    mock_config_flow,
    mock_integration,
    mock_platform,
)

from tests.integration.sources.prices.bench import MARKET, Bench


class AsksForToken(ConfigFlow):
    async def async_step_reauth(self, _data):
        return self.async_show_form(step_id="reauth")


@pytest.fixture
async def bench(hass, freezer, socket_enabled):
    """A feed on its own, with the three services running, at ten in the morning."""
    freezer.move_to("2026-01-15T10:00+01:00")
    await hass.config.async_set_time_zone("Europe/Amsterdam")
    mock_integration(hass, MockModule("feed_owner"))
    mock_platform(hass, "feed_owner.config_flow")
    async with AsyncExitStack() as stack:
        stack.enter_context(mock_config_flow("feed_owner", AsksForToken))
        bench = Bench(hass, freezer)
        for service in bench.services.values():
            service.prices = MARKET
            await stack.enter_async_context(service)
        yield bench
        await bench.stop()
