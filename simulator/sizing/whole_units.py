"""Branch and bound on the one or two unit counts in a year's programme.

HiGHS's own search spends minutes on cuts and heuristics for the 8,760 hours around them, where
three linear programmes usually settle it.
"""

import math
from collections.abc import Sequence

from ebbwatt.core.series import Floats

from ..solver import InfeasibleError, Program, UnsolvedError

_TOLERANCE = 1e-7
_MOST_BRANCHES = 500


def solve_whole(program: Program, counts: Sequence[int]) -> Floats:
    """Return the optimum at which these variables, which have no upper bound, are whole."""
    best, best_cost = None, math.inf
    branches = [(-math.inf, dict.fromkeys(counts, (0.0, math.inf)))]
    for _ in range(_MOST_BRANCHES):
        branches = [each for each in branches if each[0] < best_cost]
        if not branches:
            if best is None:
                raise InfeasibleError
            return best
        _, bounds = branches.pop()
        for count, (low, high) in bounds.items():
            program.confine(count, low, high)
        try:
            values = program.solve()
        except InfeasibleError:
            continue
        broken = [each for each in counts if abs(values[each] - round(values[each])) > _TOLERANCE]
        if broken:
            count, below = broken[0], math.floor(values[broken[0]])
            low, high = bounds[count]
            for side in ((below + 1, high), (low, below)):
                branches.append((program.cost, bounds | {count: side}))
        elif program.cost < best_cost:
            best, best_cost = values, program.cost
    raise UnsolvedError("too many combinations of whole units")
