"""The true time, the host's clock and the event loop's, which a frozen clock would move as one."""

from datetime import UTC, datetime

from tests.integration.rig import Rig


class Clock:
    """As on a real host, timers run on while the clock on the wall is set back or ahead."""

    def __init__(self, rig: Rig) -> None:
        self.now: float = rig.now
        self.wrong_by_s = 0.0
        self._freezer, self._loop_time = rig.freezer, rig.now
        rig.hass.loop.time = lambda: self._loop_time
        for service in (rig.entsoe, rig.energyzero, rig.energy_charts):
            service.clock = lambda: self.now

    def move_to(self, moment: float) -> None:
        """Move on, but hold the timers back, so that sensors can report first."""
        self.now = moment
        self._freezer.move_to(datetime.fromtimestamp(moment + self.wrong_by_s, UTC))

    def release_timers(self) -> None:
        """Let the event loop catch up."""
        self._loop_time = self.now

    def wait(self, seconds: float) -> None:
        """Let a time-out pass, which on a frozen clock would never come."""
        # The loop runs a timer only once its time is past.
        self.move_to(self.now + seconds + 0.1)
        self.release_timers()
