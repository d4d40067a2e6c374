"""The other side of emhass_plan.py, run in EMHASS's own environment.

It reads a battery as one line of JSON, and answers each further line, a problem, with the CPU time
of a plan. One optimiser serves all problems, as EMHASS's own cache would have it.
"""

import asyncio
import json
import logging
import sys
import time
from pathlib import Path

import emhass
import pandas as pd
from emhass import utils
from emhass.optimization import Optimization


async def optimiser(battery: dict, slots: int) -> Optimization:
    """Build EMHASS's optimiser from its defaults, with this battery and no deferrable loads."""
    root, logger = Path(emhass.__file__).parent, logging.getLogger("emhass")
    paths = {"root_path": root, "associations_path": root / "data" / "associations.csv"}
    config = await utils.build_config(paths, logger, root / "data" / "config_defaults.json")
    config |= {
        "optimization_time_step": 15,
        "number_of_deferrable_loads": 0,
        "num_threads": 1,
        "set_use_pv": True,
        "set_use_battery": True,
        "battery_nominal_energy_capacity": battery["capacity_kwh"] * 1000,
        "battery_charge_power_max": battery["charge_w"],
        "battery_discharge_power_max": battery["discharge_w"],
        "battery_charge_efficiency": battery["charge_efficiency"],
        "battery_discharge_efficiency": battery["discharge_efficiency"],
        "battery_minimum_state_of_charge": battery["min_soc"],
        "battery_maximum_state_of_charge": battery["max_soc"],
    }
    params = await utils.build_params(paths, {"time_zone": "UTC"}, config, logger)
    return Optimization(
        *utils.get_yaml_parse(params, logger),
        "unit_load_cost",
        "unit_prod_price",
        "profit",
        paths,
        logger,
        num_timesteps=slots,
    )


def main() -> None:
    """Answer until the input ends."""
    setup = json.loads(sys.stdin.readline())
    slots = setup["slots"]
    planner = asyncio.run(optimiser(setup["battery"], slots))
    for problem in map(json.loads, sys.stdin):
        index = pd.date_range(
            pd.Timestamp(problem["start"], unit="s", tz="UTC"), None, slots, "15min"
        )
        prices = pd.DataFrame(
            {"unit_load_cost": problem["import_price"], "unit_prod_price": problem["export_price"]},
            index,
        )
        house_w, soc = pd.Series(problem["house_w"], index), problem["soc"]
        began = time.process_time()
        plan = planner.perform_naive_mpc_optim(
            prices, (-house_w).clip(lower=0), house_w.clip(lower=0), slots, soc, soc
        )
        seconds = time.process_time() - began
        answer = {"seconds": seconds, "slots": len(plan), "status": planner.optim_status}
        print(json.dumps(answer), flush=True)


if __name__ == "__main__":
    main()
