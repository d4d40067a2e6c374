import pytest

from tests.integration.rig import Rig


@pytest.fixture
async def rig(hass, freezer, hass_storage, socket_enabled, enable_custom_integrations):
    # Debug mode records a stack for every callback, which makes a simulated day take minutes.
    hass.loop.set_debug(False)
    rig = Rig(hass, freezer)
    rig.storage = hass_storage
    yield rig
    await rig.close()
