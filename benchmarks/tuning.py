"""Time the command line with and without each thing that it does for speed's sake alone.

Whatever gains less than a twentieth is not worth its code. The data is synthetic. The two sides
take turns, and the best time on the clock counts.
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

from loading import YEAR_ROWS, write

from ebbwatt.simulator.cli.process import TUNINGS

LEAST_GAIN = 0.05
ROUNDS = 5
_WITHOUT = """
import sys
from ebbwatt.simulator.cli import main, process
process.TUNINGS.pop(sys.argv.pop(1), None)
main()
"""
_READ = _WITHOUT.replace(
    "main()",
    "process.tune()\n"
    "from pathlib import Path\n"
    "from ebbwatt.simulator.readers import read_home\n"
    "read_home([Path(sys.argv[1])])",
)


def seconds(program: str, *arguments: object) -> float:
    """Run a program once."""
    began = time.perf_counter()
    command = [sys.executable, "-c", program, *map(str, arguments)]
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - began


def main() -> int:
    """Print the figures, and return 1 if something is kept that does not matter."""
    with tempfile.TemporaryDirectory() as folder:
        write(history := Path(folder) / "history.csv", "HomeWizard", 10 * YEAR_ROWS)
        year = ("replay", "--example", "home", "--json")
        quick = (*year, "--strategy", "percentile")
        work = {"collect_rarely": (_WITHOUT, quick), "one_blas_thread": (_WITHOUT, quick)}
        work["keep_freed_memory"] = _READ, (history,)
        trials = {
            name: ((work[name][0], "", *work[name][1]), (work[name][0], name, *work[name][1]))
            for name in TUNINGS
        }
        trials["a second process"] = (_WITHOUT, "", *year), (_WITHOUT, "", *year, "--jobs", 1)
        gains = []
        for name, sides in trials.items():
            rounds = [[seconds(*side) for side in sides] for _ in range(ROUNDS)]
            with_s, without_s = map(min, zip(*rounds, strict=True))
            gains.append(1 - with_s / without_s)
            print(f"{name:18} {with_s:5.2f} s with, {without_s:5.2f} s without: {gains[-1]:.0%}")
    return int(min(gains) < LEAST_GAIN)


if __name__ == "__main__":
    sys.exit(main())
