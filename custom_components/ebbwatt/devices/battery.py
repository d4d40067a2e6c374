"""What Ebbwatt needs of a battery: readings, and a way to give an order and see it taken."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import Any, NamedTuple

from homeassistant.core import HomeAssistant

from ..core.battery import Battery
from ..core.follow import Feedback
from ..core.model import Command
from ..core.modes import Mode, Order
from ..core.orders import UNKNOWN
from ..core.series import Timestamp
from .link import EntityLink, PowerTerm, reference_to, total_w
from .meter import age_s, power_terms


class BatteryReading(NamedTuple):
    """In the terms of an Observation."""

    soc: float | None = None
    battery_w: float | None = None
    charged_kwh: float | None = None
    discharged_kwh: float | None = None
    estimated: bool = False


class BatteryAges(NamedTuple):
    """How long ago the sensors behind a reading last reported."""

    soc_age_s: float = 0.0
    battery_age_s: float = 0.0


class BatteryDevice(ABC):
    """A battery, or a group that is steered as one."""

    key: str
    controls: list[EntityLink]
    """The entities that show its order."""
    may_echo = True
    """Whether those may show an order before the battery has it."""
    power: list[PowerTerm]
    """Positive when discharging."""
    repeat_s: float | None = None
    """How often to give an order again, on a device where orders expire."""
    shows_its_order = True
    """False where `shown` is inferred, and so cannot tell that the owner stepped in."""
    grid_w: float | None = None
    """The meter's last reading, for that inference."""

    def __str__(self) -> str:
        return "the battery"

    @abstractmethod
    def read(self) -> BatteryReading:
        """Return the present readings."""

    @abstractmethod
    def ages(self, now: Timestamp) -> BatteryAges:
        """Return the ages of the present readings."""

    @abstractmethod
    def modes(self) -> tuple[Mode, ...] | None:
        """Return the modes on offer, if they are known."""

    @abstractmethod
    def shown(self) -> Order | None:
        """Return the order that the device is on, or None if it cannot be reached."""

    @abstractmethod
    async def async_send(self, order: Order) -> None:
        """Give an order. That this returns is no proof that it took."""

    def told(self) -> Order | None:
        """Return what the battery says it was told, whatever it does. None if it does not say."""
        shown = self.shown()
        return None if shown == UNKNOWN else shown

    def takes(self, order: Order) -> bool:
        """Tell whether an order that the battery once showed can be written too."""
        return order in (self.modes() or ())

    def fullest_soc(self) -> float | None:
        """Return the level of the fullest member, which can end a charge for the whole group."""
        return self.read().soc

    def order_for(self, battery: Battery, command: Command, seen: Feedback) -> Order:
        """Return the order that carries a command out."""
        return command.mode

    def parting_order(self, safe_mode: Mode) -> Order:
        """Return the order to leave behind, which must be safe with nobody watching."""
        return safe_mode

    def misread_level(self) -> EntityLink | None:
        """Return the charge level's sensor, if it measures something else."""
        return None

    def setup_problem(self) -> str | None:
        """Name a reason for being unreachable that the owner can cure."""
        return None


class MappedBattery(BatteryDevice):
    """A battery of another make, read through sensors that the owner picked."""

    def __init__(self, hass: HomeAssistant, config: Mapping[str, Any]) -> None:
        self.power = power_terms(hass, config)
        self.repeat_s = config.get("repeat_s")
        written = config.get("setpoint") or config.get("direction") or config.get("select")
        self.key = f"battery {reference_to(hass, written or config['soc'])}"
        self._soc = EntityLink.to(hass, config["soc"])
        self._charged = EntityLink.to(hass, config.get("charged"))
        self._discharged = EntityLink.to(hass, config.get("discharged"))

    def read(self) -> BatteryReading:
        """Return the present readings."""
        return BatteryReading(
            self._soc.fraction(), total_w(self.power), self._charged.kwh(), self._discharged.kwh()
        )

    def misread_level(self) -> EntityLink | None:
        """Return the charge level's sensor, if its unit is not percent."""
        return None if self._soc.is_percentage else self._soc

    def ages(self, now: Timestamp) -> BatteryAges:
        """Return the ages of the level and the power."""
        return BatteryAges(self._soc.age_s(now) or 0.0, age_s(self.power, now))
