"""What a release stored opens whole in every later one. Never regenerate these synthetic files."""

import json
from datetime import UTC, datetime
from pathlib import Path

from pytest_homeassistant_custom_component.common import MockConfigEntry

from ebbwatt.core.series import Series
from ebbwatt.simulator.emulators.price_service import Fault


async def test_version_1(rig):
    stored = json.loads(Path(__file__).with_name("stored_v1.json").read_text())
    await rig.prepare(datetime(2027, 2, 10, 5, 15, tzinfo=UTC), Series.of())
    rig.entsoe.fault = Fault.MAINTENANCE
    await rig.add_homewizard(soc=0.07)
    stored["data"]["prices"] |= rig.endpoints
    rig.entry = MockConfigEntry(
        domain="ebbwatt", version=1, data=stored["data"], options=stored["options"]
    )
    rig.entry.add_to_hass(rig.hass)
    for store in ("owner", "memory", "prices", "journal"):
        rig.store(store, stored[store])
    assert await rig.hass.config_entries.async_setup(rig.entry.entry_id)
    await rig.settle()

    assert not rig.repairs
    assert (rig.state("strategy"), rig.state("status")) == ("percentile", "holding")
    assert (rig.state("saving_total"), rig.state("export_price")) == ("0.004", "0.1")
    assert (await rig.coordinator.async_journal())["segments"][0] == stored["journal"]["segments"][
        0
    ]
