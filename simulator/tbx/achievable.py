"""What a battery can really do with one cycle a day: buy first, lose some, sell what is left.

The battery starts and ends the day empty, buys at most its rated energy, and can sell that times
its efficiency. Plans are laid out as in `dispatch`, and energy is counted in full intervals.
"""

import numpy as np

from ebbwatt.core.series import Floats

from ..solver import Program

_TINY = 1e-9


def achievable_plan(sell: Floats, buy: Floats, wanted: float, efficiency: Floats) -> Floats:
    """Return the most profitable plan that buys at most `wanted` intervals' worth a day."""
    stored, sold = _trade_best_pairs(sell, buy / efficiency[:, None], wanted, efficiency)
    plan = sold - stored / efficiency[:, None]
    # Buying and selling at once would pay on some days, but no battery can do it.
    for day in np.flatnonzero(((stored > _TINY) & (sold > _TINY)).any(axis=1)):
        plan[day] = _one_way_at_a_time(sell[day], buy[day], wanted, efficiency[day])
    return np.where(np.abs(plan) > _TINY, plan, 0.0)


def _trade_best_pairs(
    gain: Floats, cost: Floats, wanted: float, efficiency: Floats
) -> tuple[Floats, Floats]:
    """Keep adding the best purchase and sale that fit: a min-cost flow by shortest paths."""
    all_stored, all_sold = np.zeros_like(gain), np.zeros_like(gain)
    slots = np.arange(gain.shape[1])
    days = np.arange(len(gain))
    while len(days):
        stored, sold, rows = all_stored[days], all_sold[days], np.arange(len(days))
        held = np.cumsum(stored - sold, axis=1)
        open_cost = np.where(stored < efficiency[days, None] - _TINY, cost[days], np.inf)
        # A sale may borrow energy that is held for later, if it is replaced before that runs out.
        empties = np.where(held > _TINY, slots[-1], slots)
        reach = np.minimum.accumulate(empties[:, ::-1], axis=1)[:, ::-1]
        cheapest = np.take_along_axis(np.minimum.accumulate(open_cost, axis=1), reach, axis=1)
        margin = np.where(sold < 1 - _TINY, gain[days] - cheapest, -np.inf)
        sale = margin.argmax(axis=1)
        purchase = np.where(slots <= reach[rows, sale, None], open_cost, np.inf).argmin(axis=1)
        borrowing = (slots >= sale[:, None]) & (slots < purchase[:, None])
        amount = np.minimum.reduce(
            [
                wanted * efficiency[days] - sold.sum(axis=1),
                1 - sold[rows, sale],
                efficiency[days] - stored[rows, purchase],
                np.where(borrowing, held, np.inf).min(axis=1),
            ]
        )
        pays = (margin[rows, sale] > _TINY) & (amount > _TINY)
        days = days[pays]
        all_stored[days, purchase[pays]] += amount[pays]
        all_sold[days, sale[pays]] += amount[pays]
    return all_stored, all_sold


def _one_way_at_a_time(sell: Floats, buy: Floats, wanted: float, efficiency: float) -> Floats:
    """Solve one day with a choice of direction in each interval where doing both would pay."""
    program = Program()
    bought, sold = program.variables(buy, high=1), program.variables(-sell, high=1)
    held = program.variables(np.zeros(len(sell)), high=np.append(np.full(len(sell) - 1, wanted), 0))
    # The day ends empty, so taking the last level as the one before the first starts it empty.
    program.rows([(1, held), (-1, np.roll(held, 1)), (-efficiency, bought), (1, sold)], 0, 0)
    program.total([(1, bought)], high=wanted)
    tempting = sell * efficiency >= buy
    selling = program.variables(np.zeros(tempting.sum()), high=1, whole=True)
    program.rows([(1, sold[tempting]), (-1, selling)], high=0)
    program.rows([(1, bought[tempting]), (1, selling)], high=1)
    values = program.solve()
    return values[sold] - values[bought]
