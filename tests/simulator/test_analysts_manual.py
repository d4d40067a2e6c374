"""The commands in the manual's page on TBX and sizing run, and give the figures that it quotes."""

import re
import shlex
import subprocess
import sys
from pathlib import Path

PAGE = Path(__file__).parents[2] / "docs" / "tbx-and-sizing.md"


def test_the_worked_example(tmp_path):
    page = PAGE.read_text("utf-8")
    program = shlex.join([sys.executable, "-c", "from ebbwatt.simulator.cli import main; main()"])
    script = [f'ebbwatt() {{ {program} "$@"; }}', *re.findall(r"```sh\n(.*?)```", page, re.DOTALL)]
    done = subprocess.run(
        ["sh", "-ec", "\n".join(script)], cwd=tmp_path, capture_output=True, text=True, check=False
    )
    assert done.returncode == 0, done.stderr
    printed = " ".join(done.stdout.split())

    # It draws 15 MWh evenly in all but the two dearest hours. A day bears 1/365 of a year.
    kg = 12_000 / 39.41
    machine, mean_price = 12 / 22 * 41_000 / 365, (20 + 18 + 19 + 19 * 40) / 22
    north, south = (f"{(machine + 15 * (mean_price - less)) / kg:.3f}" for less in (0, 10))
    tank = f"{kg * 2 / 24:.0f}"
    assert f"Cost per kg {north} {south}" in printed
    assert f"implied tank, kg {tank} {tank}" in printed
    assert f"| {north} | {south} |\n| Implied tank, kg | {tank} | {tank} |" in page
    for place, less in (("NORTH", 0), ("SOUTH", 10)):
        achievable = f"{100 * (95 - less) + 70 * (88 - less) - 100 * (37 - 2 * less):,.2f}"
        assert f"{place} TB2 2024 12,410.00 {achievable} 0.12 0.12 73.00 1 of 366" in printed
        assert f"| {achievable} |" in page
