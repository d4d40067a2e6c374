"""`core` as a HACS install holds it: with numpy, and nothing else of the project's or installed."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import ebbwatt.core

YEAR = """
import json, sys
import numpy as np
from core.replay.case import Case, Origin
from core.replay.home import Home
from core.replay.runner import replay
from core.replay.scores import score
from core.report.results import Results
from core.report.verdict import verdict
from core.serial import load
from core.series import Series
from core.settings import Settings
from core.wording import Wording

def days(hourly):
    return Series.regular(1_798_761_600, 3600, np.tile(hourly, 365))

battery = {"capacity_kwh": 2, "charge_efficiency": 0.8, "discharge_efficiency": 0.9}
site = {"time_zone": "UTC", "tariff": [{}], "battery": battery | {"purchase_price": 1000}}
case = Case(
    home=Home(days([600.0] * 24), days([0.0] * 24)),
    prices=days([0.1] * 18 + [0.5] * 6),
    settings=load(Settings, site),
    origin=Origin(home="synthetic", prices="synthetic", site="synthetic"),
    step_minutes=60,
)
scores = {n: score(replay(case.timeline, case.settings, n), case) for n in ("planner", "optimum")}
said = Wording("nl").tell(verdict(Results(case, scores, scores["optimum"], {})))
loaded = {name.partition(".")[0] for name in sys.modules} - sys.stdlib_module_names
print(json.dumps([{n: s.saving for n, s in scores.items()}, said, sorted(loaded)]))
"""


def test_a_copy_of_core_replays_a_year_on_numpy_alone(tmp_path):
    ignored = shutil.ignore_patterns("__pycache__")
    shutil.copytree(Path(ebbwatt.core.__file__).parent, tmp_path / "core", ignore=ignored)
    for part in Path(np.__file__).parents[1].glob("numpy*"):
        (tmp_path / part.name).symlink_to(part)
    (tmp_path / "year.py").write_text(YEAR)
    # -S leaves out everything that is installed, and -E whatever the environment would add.
    command = [sys.executable, "-S", "-E", "year.py"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    savings, verdict, loaded = json.loads(done.stdout)

    # Each day 2.5 kWh bought at 0.10 come back as 1.8 kWh at 0.50.
    ceiling = 365 * (1.8 * 0.5 - 2.5 * 0.1)
    assert savings["optimum"] == pytest.approx(ceiling, rel=1e-3)
    assert 0.97 * ceiling < savings["planner"] <= ceiling + 1e-6
    assert "4,2 jaar" in verdict
    assert {name for name in loaded if not name.startswith("_")} == {"core", "numpy"}
