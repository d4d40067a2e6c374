"""Home Assistant's own HomeWizard integration and client library, on the emulator.

    async with emulated_homewizard(hass, count=2) as home:
        home.emulator.advance(900, house_w=400)
        await home.poll()

Needs the `socket_enabled` fixture. It works with a frozen clock as well as a running one.
"""

import asyncio
import threading
from contextlib import asynccontextmanager, contextmanager
from dataclasses import dataclass, field
from unittest.mock import patch

from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import CONF_IP_ADDRESS, CONF_TOKEN
from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er
from pytest_homeassistant_custom_component.common import MockConfigEntry

from ebbwatt.simulator.emulators.homewizard import HomeWizardEmulator


@dataclass
class HomeWizardHome:
    hass: HomeAssistant
    emulator: HomeWizardEmulator
    entries: list[MockConfigEntry] = field(default_factory=list)
    """The meter's, then each battery's."""

    def entity_id(self, key, battery=None):
        """Find an entity by its key: the meter's, or that of a battery counted from 0."""
        entry = self.entries[0 if battery is None else battery + 1]
        entities = er.async_entries_for_config_entry(er.async_get(self.hass), entry.entry_id)
        (found,) = (one for one in entities if one.unique_id == f"{entry.unique_id}_{key}")
        return found.entity_id

    def state(self, key, battery=None):
        return self.hass.states.get(self.entity_id(key, battery)).state

    @property
    def select(self):
        return self.entity_id("battery_group_mode")

    async def poll(self):
        """Poll every device now, the batteries first, and let Home Assistant react."""
        for entry in reversed(self.entries):
            if entry.state is ConfigEntryState.LOADED:
                await entry.runtime_data.async_refresh()
        await self.hass.async_block_till_done()

    async def enable(self, key, battery=None):
        """Enable an entity that is disabled by default, as the select is on API 2.1.0."""
        registry = er.async_get(self.hass)
        entity = registry.async_update_entity(self.entity_id(key, battery), disabled_by=None)
        await self.hass.config_entries.async_reload(entity.config_entry_id)
        await self.hass.async_block_till_done()


@asynccontextmanager
async def emulated_homewizard(hass, battery=None, *, token=True, polling=False, **options):
    """Start the emulator, which takes `battery` and `options`, and set up an entry per device.

    Devices are read only by `poll`, unless `polling` turns Home Assistant's 5 s timer on.
    With `token=False` the meter's entry uses API v1.
    """
    async with HomeWizardEmulator(battery, **options) as emulator:
        home = HomeWizardHome(hass, emulator)
        with (
            patch("homewizard_energy.v2.CACERT", emulator.ca_pem),
            # Without a token, 2026.12 looks for API v2 on port 443, where no emulator listens.
            patch("homeassistant.components.homewizard.has_v2_api", return_value=False),
            _prompt_retries(hass.loop),
        ):
            try:
                for device in emulator.devices:
                    data = {CONF_IP_ADDRESS: device.address, CONF_TOKEN: device.pair("local/test")}
                    if device is emulator.meter and not token:
                        data = {CONF_IP_ADDRESS: emulator.legacy_api.address}
                    entry = MockConfigEntry(
                        domain="homewizard",
                        title=device.product_name,
                        unique_id=f"{device.product_type}_{device.serial}",
                        data=data,
                        pref_disable_polling=not polling,
                    )
                    entry.add_to_hass(hass)
                    home.entries.append(entry)
                    assert await hass.config_entries.async_setup(entry.entry_id)
                await hass.async_block_till_done()
                yield home
            finally:
                for entry in home.entries:
                    if hass.config_entries.async_get_entry(entry.entry_id):
                        await hass.config_entries.async_unload(entry.entry_id)
                await hass.async_block_till_done()


@contextmanager
def _prompt_retries(loop):
    """End the client library's pauses between retries: on a frozen clock they last for ever."""
    stop = threading.Event()

    def watch():
        while not stop.wait(0.01):
            loop.call_soon_threadsafe(_end_retry_pauses)

    thread = threading.Thread(target=watch)
    thread.start()
    try:
        yield
    finally:
        stop.set()
        thread.join()


def _end_retry_pauses():
    for task in asyncio.all_tasks():
        outer = task.get_coro()
        while hasattr(inner := getattr(outer, "cr_await", None), "cr_code"):
            if inner.cr_code is asyncio.sleep.__code__ and "backoff" in outer.cr_code.co_filename:
                pause, timer = map(inner.cr_frame.f_locals.get, ("future", "h"))
                if pause and not pause.done():
                    timer.cancel()
                    pause.set_result(None)
            outer = inner
