"""Run the integration for a simulated month among random, overlapping faults.

It is the tests' home: a real Home Assistant with its own HomeWizard integration, the emulators,
stores on a real disk, the planner and default settings. Load, sun and prices are synthetic.
Home Assistant's test fixtures need pytest, so it runs `soaking/month.py`.
"""

import argparse
import os
import sys
from pathlib import Path

import pytest

MONTH = Path(__file__).parent / "soaking" / "month.py"


def main() -> None:
    """Run the soak under pytest."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--days", type=int, default=30, choices=range(3, 366), metavar="N")
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    os.environ |= {"SOAK_DAYS": str(arguments.days), "SOAK_SEED": str(arguments.seed)}
    sys.exit(pytest.main([str(MONTH), "-qs", "--tb=short", "--disable-warnings"]))


if __name__ == "__main__":
    main()
