"""What a battery loses between its socket and its cells. Nothing else works that out."""

from .series import Amount


class Losses:
    """Powers are positive when discharging, and may be numbers or arrays.

    Both ways are straight lines that meet at zero. Such a kink is `mean * x + half * abs(x)`, with
    the mean of the two slopes and half their difference, which needs no branch.
    """

    def __init__(self, charge_efficiency: float, discharge_efficiency: float) -> None:
        self.bought_per_stored = 1 / charge_efficiency
        """At full power: for putting a price on a kWh that goes into the store."""
        self.delivered_per_stored = discharge_efficiency
        """The same for one that comes out."""
        out, into = 1 / discharge_efficiency, charge_efficiency
        self._drain_mean, self._drain_half = (out + into) / 2, (out - into) / 2
        self._power_mean, self._power_half = (1 / out + 1 / into) / 2, (1 / out - 1 / into) / 2

    def drain_w(self, power_w: Amount) -> Amount:
        """Return how fast the store empties at a power on the AC side."""
        return self._drain_mean * power_w + self._drain_half * abs(power_w)

    def power_w(self, drain_w: Amount) -> Amount:
        """Return the power on the AC side that empties the store this fast."""
        return self._power_mean * drain_w + self._power_half * abs(drain_w)
