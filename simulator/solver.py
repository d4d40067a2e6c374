"""Linear and mixed-integer programmes, built from arrays and solved with HiGHS."""

from collections.abc import Sequence
from typing import TypeAlias

import highspy
import numpy as np
from numpy.typing import NDArray

from ebbwatt.core.series import Floats

Variables: TypeAlias = NDArray[np.int32]
Numbers: TypeAlias = Floats | float
Terms: TypeAlias = Sequence[tuple[Numbers, Variables]]
"""Coefficients and their variables. A single coefficient or variable serves every row."""

_TIME_LIMIT_S = 600.0
_DEVEX = 1


class UnsolvedError(Exception):
    """The solver found no optimum."""


class InfeasibleError(UnsolvedError):
    """The constraints contradict each other."""


class UnboundedError(UnsolvedError):
    """The cost can be made as low as one likes."""


class Program:
    """A cost to minimise."""

    def __init__(self, *, interior_point: bool = False) -> None:
        self._highs = highspy.Highs()
        self._highs.silent()
        for option, value in {
            "solver": "ipm" if interior_point else "choose",
            "simplex_dual_edge_weight_strategy": _DEVEX,
            "time_limit": _TIME_LIMIT_S,
            "mip_rel_gap": 1e-9,
            # These searches take far longer than branching on the few whole numbers of a day.
            "mip_heuristic_run_feasibility_jump": False,
            "mip_heuristic_run_rins": False,
            "mip_heuristic_run_rens": False,
            "mip_heuristic_run_root_reduced_cost": False,
        }.items():
            self._highs.setOptionValue(option, value)

    def variables(self, cost: Numbers, high: Numbers = np.inf, *, whole: bool = False) -> Variables:
        """Add a variable from zero to `high` for each cost."""
        costs = np.atleast_1d(np.asarray(cost, dtype=float))
        count, first = len(costs), self._highs.getNumCol()
        added = np.arange(first, first + count, dtype=np.int32)
        self._highs.addVars(count, np.zeros(count), np.full(count, high, dtype=float))
        self._highs.changeColsCost(count, added, costs)
        if whole:
            self._highs.changeColsIntegrality(count, added, np.ones(count, dtype=np.uint8))
        return added

    def rows(self, terms: Terms, low: Numbers = -np.inf, high: Numbers = np.inf) -> None:
        """Keep a sum of terms within limits, element by element."""
        arrays = np.broadcast_arrays(*(each for term in terms for each in term))
        self._add(np.column_stack(arrays[0::2]), np.column_stack(arrays[1::2]), low, high)

    def total(self, terms: Terms, low: float = -np.inf, high: float = np.inf) -> None:
        """Keep the sum over all elements of the terms within limits."""
        arrays = [each for term in terms for each in np.broadcast_arrays(*term)]
        self._add(np.hstack(arrays[0::2])[None], np.hstack(arrays[1::2])[None], low, high)

    def confine(self, variable: int, low: float, high: float) -> None:
        """Change the bounds of a variable."""
        self._highs.changeColBounds(variable, low, high)
        self._highs.clearSolver()  # Presolve gains more here than a warm start does.

    def solve(self) -> Floats:
        """Return the value of every variable at the optimum."""
        self._highs.run()
        status, known = self._highs.getModelStatus(), highspy.HighsModelStatus
        if status == known.kOptimal:
            return np.array(self._highs.getSolution().col_value, dtype=float)
        if status == known.kInfeasible:
            raise InfeasibleError
        if status == known.kUnbounded:
            raise UnboundedError
        raise UnsolvedError(self._highs.modelStatusToString(status))

    @property
    def cost(self) -> float:
        """The cost of the last solution."""
        return float(self._highs.getObjectiveValue())

    def forget_costs(self) -> None:
        """Make any solution as good as another, to learn only whether there is one."""
        count = self._highs.getNumCol()
        self._highs.changeColsCost(count, np.arange(count, dtype=np.int32), np.zeros(count))

    def _add(self, factors: Floats, variables: Variables, low: Numbers, high: Numbers) -> None:
        count, width = factors.shape
        status = self._highs.addRows(
            count,
            np.full(count, low, dtype=float),
            np.full(count, high, dtype=float),
            factors.size,
            np.arange(count, dtype=np.int32) * width,
            variables.ravel(),
            factors.astype(float).ravel(),
        )
        if status == highspy.HighsStatus.kError:
            raise UnsolvedError("a number is too large for the solver")
