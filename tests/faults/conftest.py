import pytest

import custom_components.ebbwatt  # noqa: F401  Before the test plug-in's own folder of that name.
from tests.faults.field_home import Home
from tests.integration.conftest import rig

__all__ = ["rig"]


@pytest.fixture
async def home(hass, freezer, hass_storage, enable_custom_integrations):
    hass.loop.set_debug(False)
    home = Home(hass, freezer, hass_storage)
    yield home
    await home.stop()
