"""Whatever the site and whatever the policy asks, the plant keeps to physics and to its rules."""

from math import inf

import pytest
from hypothesis import given, settings

from ebbwatt.core.battery import Control
from ebbwatt.core.modes import Mode
from ebbwatt.core.replay.microgrid.balance import Orders, SimulatedMicrogrid
from ebbwatt.core.replay.microgrid.conditions import Conditions
from tests.core.replay.microgrid.sites import START, Dice, seeds

STEPS = 40
many = settings(max_examples=150)


class Trial:
    """A random site under random setpoints, many of them out of range."""

    def __init__(self, seed):
        dice = Dice(seed)
        self.settings = site = dice.settings()
        self.hydrogen, self.step_s = site.hydrogen, dice.minutes * 60
        self.battery = None if site.battery.control == Control.NONE else site.battery
        self.slack_w, self.kwh_per_w = dice.scale_w * 1e-8, dice.minutes / 60 / 1000
        plant, self.steps = SimulatedMicrogrid(site, self.step_s), []

        def setpoints(machines):
            return [dice.pick(0, dice.between(-0.2, 1.3) * m.rated_w, inf) for m in machines]

        for step in range(STEPS):
            powers = [dice.pick(0, dice.power_w(0, most), dice.power_w()) for most in (3, 1, 1)]
            now = Conditions(START + step * self.step_s, *powers, dice.pick(1, 1, 0), 0.2, 0.1, 0.3)
            action = Orders(
                setpoints(self.hydrogen.electrolysers),
                setpoints(self.hydrogen.fuel_cells),
                dice.power_w(-1.2, 1.2),
                dice.pick(Mode.SETPOINT, dice.pick(*Mode)),
                dice.pick(True, False),
            )
            out, store = plant.step(now, action), plant.equipment
            self.steps.append((now, action, out, [*store.electrolysers_w], [*store.fuel_cells_w]))

    def limit_w(self, name, now):
        limit_w = getattr(self.settings.microgrid, name)
        return 0 if not now.grid_on else inf if limit_w is None else limit_w


@many
@given(seeds)
def test_power_balances(seed):
    trial = Trial(seed)
    for now, _, out, units_w, cells_w in trial.steps:
        close = {"rel": 1e-9, "abs": trial.slack_w}
        supplied_w = out.pv_used_w + out.fuel_cell_w + out.grid_w + out.battery_w
        used_w = out.served_critical_w + out.served_noncritical_w + out.electrolyser_w
        assert supplied_w == pytest.approx(used_w, **close)
        assert out.served_critical_w + out.unmet_critical_w == pytest.approx(now.critical_w)
        other_w = out.served_noncritical_w + out.unmet_noncritical_w - out.standby_w
        assert other_w == pytest.approx(now.noncritical_w, **close)
        assert out.pv_used_w + out.pv_curtailed_w + out.pv_clipped_w == pytest.approx(now.pv_w)
        assert (out.electrolyser_w, out.fuel_cell_w) == (sum(units_w), sum(cells_w))
        assert out.simultaneous == (any(units_w) and any(cells_w))


@many
@given(seeds)
def test_hydrogen_and_stored_energy_are_conserved(seed):
    trial = Trial(seed)
    hydrogen, battery, kwh_per_w = trial.hydrogen, trial.battery, trial.kwh_per_w
    held_kg = hydrogen.tank.initial_kg if hydrogen.tank else 0
    stored_kwh = battery.initial_kwh if battery else 0
    run_s = [0] * len(hydrogen.electrolysers)
    for _, _, out, units_w, cells_w in trial.steps:
        for n, (unit, power_w) in enumerate(zip(hydrogen.electrolysers, units_w, strict=True)):
            run_s[n] = run_s[n] + trial.step_s if power_w else 0
            warm = min(max(run_s[n] - unit.warm_up_s, 0) / trial.step_s, 1)
            held_kg += power_w * kwh_per_w * warm / unit.kwh_per_kg * (1 - unit.hydrogen_loss)
        for cell, power_w in zip(hydrogen.fuel_cells, cells_w, strict=True):
            held_kg -= power_w * kwh_per_w / cell.kwh_per_kg
        held_kg -= out.hydrogen_sold_kg_per_h * trial.step_s / 3600
        assert out.hydrogen_kg == pytest.approx(held_kg, abs=trial.slack_w * kwh_per_w)
        if battery:
            share = 1 / battery.discharge_efficiency if out.battery_w > 0 else None
            stored_kwh -= out.battery_w * kwh_per_w * (share or battery.charge_efficiency)
            assert out.soc == pytest.approx(stored_kwh / battery.capacity_kwh, abs=1e-9)


@many
@given(seeds)
def test_no_limit_is_broken(seed):
    trial = Trial(seed)
    hydrogen, battery, slack_w = trial.hydrogen, trial.battery, trial.slack_w
    for now, action, out, units_w, cells_w in trial.steps:
        assert -trial.limit_w("max_export_w", now) <= out.grid_w
        assert out.grid_w <= trial.limit_w("max_import_w", now)
        assert out.pv_available_w <= (trial.settings.microgrid.pv_inverter_w or inf)
        assert min(out.pv_used_w, out.served_critical_w, out.served_noncritical_w) >= 0
        if tank := hydrogen.tank:
            assert 0 <= out.hydrogen_kg <= tank.capacity_kg
            assert out.tank_bar <= tank.full_bar + 1e-9
            assert out.hydrogen_sold_kg_per_h <= hydrogen.offtake_kg_per_h * (1 + 1e-9)
            assert not out.hydrogen_sold_kg_per_h or out.hydrogen_kg >= tank.reserve_kg - 1e-9
        if battery:
            assert battery.min_soc - 1e-12 <= out.soc <= battery.max_soc + 1e-12
            assert -battery.charge_w <= out.battery_w <= battery.discharge_w
        else:
            assert out.battery_w == 0
        for unit, power_w in zip(hydrogen.electrolysers, units_w, strict=True):
            most_w = unit.rated_w * unit.availability
            least_w = unit.min_load * unit.rated_w if unit.modulating else most_w
            assert power_w == 0 or least_w <= power_w <= most_w
        for cell, power_w in zip(hydrogen.fuel_cells, cells_w, strict=True):
            assert 0 <= power_w <= cell.rated_w * cell.availability + slack_w
        if action.curtail and trial.settings.microgrid.can_curtail and out.grid_w < -slack_w:
            assert out.pv_used_w == 0


@many
@given(seeds)
def test_electrolysers_keep_to_their_ramps_and_timers(seed):
    trial = Trial(seed)
    for n, unit in enumerate(trial.hydrogen.electrolysers):
        before_w, changed_at, starts = 0, -inf, []
        rated_w_min = unit.rated_w * trial.step_s / 60
        for now, action, out, units_w, _ in trial.steps:
            power_w, wanted_w = units_w[n], action.electrolysers_w[n]
            # Only a tank with no room, or a lack of power, may stop one early.
            free = not trial.hydrogen.tank and trial.limit_w("max_import_w", now) == inf
            rise_w = (unit.ramp_up_per_min or inf) * rated_w_min + trial.slack_w
            fall_w = (unit.ramp_down_per_min or inf) * rated_w_min + trial.slack_w
            assert power_w <= max(before_w + rise_w, unit.min_w)
            assert not free or before_w - power_w <= fall_w or before_w == unit.min_w
            assert before_w or not power_w or wanted_w >= unit.min_w
            if power_w and not before_w:
                starts.append(now.time)
                assert now.time - changed_at >= unit.min_rest_s
                assert sum(now.time - at < 86400 for at in starts) <= (unit.starts_per_day or inf)
            if before_w and not power_w and free:
                assert now.time - changed_at >= unit.min_run_s
            if bool(power_w) != bool(before_w):
                changed_at = now.time
            before_w = power_w
            assert out.electrolyser_w >= power_w


@many
@given(seeds)
def test_critical_load_is_sacred(seed):
    trial = Trial(seed)
    battery, slack_w = trial.battery, trial.slack_w
    for now, _, out, _, cells_w in trial.steps:
        if out.unmet_critical_w > slack_w:
            assert out.served_noncritical_w == out.electrolyser_w == out.pv_curtailed_w == 0
            assert out.grid_w == trial.limit_w("max_import_w", now)
            if battery:
                assert out.battery_w == battery.discharge_w or out.soc <= battery.min_soc + 1e-9
            most_w = sum(cell.max_w for cell in trial.hydrogen.fuel_cells)
            assert sum(cells_w) >= most_w - slack_w or out.hydrogen_kg <= 1e-9
        if out.unmet_noncritical_w > slack_w:
            assert out.electrolyser_w == 0
        if trial.limit_w("max_import_w", now) == inf:
            assert not out.override


def test_the_trials_reach_the_hard_cases():
    outs = [step[2] for seed in range(30) for step in Trial(seed).steps]
    for name in ("unmet_critical_w", "override", "simultaneous", "pv_curtailed_w", "pv_clipped_w"):
        assert sum(bool(getattr(out, name)) for out in outs) > 20, name
