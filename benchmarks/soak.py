"""Run the integration for a simulated month among random, overlapping faults.

It is the tests' home: a real Home Assistant, the emulators, stores on a real disk, the planner and
default settings. The battery is a HomeWizard, through its own integration, or a stand-in that takes
watts. Load, sun and prices are synthetic.
Home Assistant's test fixtures need pytest, so it runs `soaking/month.py`.
"""

import argparse
import json
import os
import sys
from pathlib import Path

import pytest

MONTH = Path(__file__).parent / "soaking" / "month.py"


def main() -> None:
    """Run the soak under pytest."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--battery", default="modes", choices=("modes", "watts"))
    parser.add_argument("--days", type=int, default=30, choices=range(1, 366), metavar="N")
    parser.add_argument("--faults-a-day", type=int, default=6, choices=range(1, 241), metavar="N")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--trace", type=Path, metavar="FILE", help="write a line for each step")
    os.environ["SOAK"] = json.dumps(vars(parser.parse_args()), default=str)
    sys.exit(pytest.main([str(MONTH), "-qs", "--tb=short", "--disable-warnings"]))


if __name__ == "__main__":
    main()
