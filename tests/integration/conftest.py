import pytest

from tests.integration.rig import Rig


@pytest.fixture
async def rig(hass, freezer, hass_storage, socket_enabled, enable_custom_integrations):
    rig = Rig(hass, freezer)
    rig.storage = hass_storage
    yield rig
    await rig.close()
