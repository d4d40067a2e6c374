"""Random sequences of set-up, options and Reconfigure, with batteries that drop out."""

import random

import pytest

from custom_components.ebbwatt.core.serial import dump
from tests.integration.flows.forms import Walk
from tests.integration.flows.two_batteries import SIZE, add_both, answers_for, finish, reconfigure

# These follow from the kind of battery, and are no settings of the owner's.
DERIVED = {"control", "modes"}
TYPED = {
    "battery": {"reserve_soc": [10, 25], "wear_per_kwh": [0.03, 0.3], "capacity_kwh": [2.2, 5]},
    "guards": {"import_limit_w": [5750, 17250], "pause_minutes": [30, 60]},
    "percentile": {"min_profit": [0.01, 0.05]},
    "tariff": {"markup": [0.02, 0.03]},
}


def settings(rig):
    """Return each setting by a path that ends in the name of its field."""

    def leaves(path, value):
        if isinstance(value, list) and value and isinstance(value[0], dict):
            value = dict(enumerate(value))
        if not isinstance(value, dict):
            return {path: value}
        return {k: v for key, one in value.items() for k, v in leaves((*path, key), one).items()}

    data, found = rig.entry.data, dump(rig.coordinator.site.settings)
    found["pause_minutes"] = rig.entry.options.get("pause_minutes", 120)
    found["grid"] = {"power": data["meter"]["power"]}
    found["prices"] = data["prices"]
    if "batteries" in data["device"]:
        found["batteries"] = data["device"]["batteries"]
    return leaves((), found)


def devices(rig, draw):
    kind = draw.choice(["homewizard", "homewizard", "select", "signed_with_net_zero", "none"])
    if kind == "none":
        return {"user": {"kind": kind}, "meter": {"power": "sensor.grid"}}
    if kind != "homewizard":
        return answers_for(kind) | {"battery": SIZE | {"capacity_kwh": draw.choice([2.47, 4])}}
    ids = [entry.unique_id for entry in rig.home.entries[1:]]
    picked = {"batteries": draw.sample(ids, draw.randint(1, 2))} if draw.random() < 0.5 else {}
    return {"user": {"kind": kind, "by_hand": bool(picked)}, "homewizard": picked}


async def change_something(rig, draw):
    """Return the fields that were shown."""
    if draw.random() < 0.6:
        return await reconfigure(rig, devices(rig, draw) if draw.random() < 0.8 else None)
    section = draw.choice(list(TYPED)) if rig.coordinator.site.battery else "tariff"
    typed = {key: draw.choice(values) for key, values in TYPED[section].items()}
    return await finish(await Walk.options(rig, section), {None: typed})


@pytest.mark.parametrize("seed", range(3))
async def test_nothing_changes_unseen_and_no_battery_is_left_unwatched(rig, seed):
    draw = random.Random(seed)
    await add_both(rig, count=2)
    await finish(await Walk.config(rig), devices(rig, draw))
    for _ in range(8):
        if rig.coordinator.site.battery:
            await rig.call("ebbwatt", "hold", mode="to_full", duration={"hours": 4})
        await rig.run(20)
        await rig.home.poll()
        rig.plant.reachable = draw.random() < 0.6
        rig.plant.report()

        before = settings(rig)
        shown = await change_something(rig, draw)
        after = settings(rig)
        changed = {path[-1] for path in before.keys() & after.keys() if before[path] != after[path]}
        assert changed - DERIVED <= shown

        if draw.random() < 0.3:
            await rig.restart()
        await rig.run(80, step_s=20)
        kind = rig.entry.data["device"]["kind"]
        assert kind == "homewizard" or rig.battery.mode == "zero"
        if kind not in ("modes", "watts") and rig.plant.values["program"] != "nom":
            assert not rig.plant.reachable
            assert "old_battery" in rig.repairs
