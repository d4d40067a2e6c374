"""Which settings each form shows."""

from ..core.battery import Battery
from ..core.modes import SAFE_MODES
from ..core.settings import GuardSettings, PercentileSettings
from ..core.tariff import TariffPeriod
from .forms import SettingsForm

_SIZE = ("capacity_kwh", "charge_w", "discharge_w")
_USE = (
    "reserve_soc",
    "wear_per_kwh",
    "standby_w",
    "charge_efficiency",
    "discharge_efficiency",
    "learn_efficiency",
    "min_soc",
    "max_soc",
)
_TERMS = (
    "markup",
    "energy_tax",
    "vat",
    "billing",
    "spot_multiplier",
    "net_metering",
    "export_multiplier",
    "export_rate",
    "export_fee",
)
_TARIFF_MONEY = ("markup", "energy_tax", "export_rate", "export_fee")

BATTERY_SIZE = SettingsForm(Battery, _SIZE)
BATTERY = SettingsForm(Battery, (*_SIZE, *_USE), ("wear_per_kwh",))
BATTERY_BY_WATTS = SettingsForm(Battery, (*_SIZE, "allow_export", *_USE), ("wear_per_kwh",))

SUPPLIER = SettingsForm(TariffPeriod, ("markup", "billing"), _TARIFF_MONEY)
TERMS = SettingsForm(TariffPeriod, _TERMS, _TARIFF_MONEY)
PERIOD = SettingsForm(TariffPeriod, ("from", *_TERMS), _TARIFF_MONEY)

GUARDS = SettingsForm(
    GuardSettings,
    (
        "safe_mode",
        "import_limit_w",
        "heavy_load_w",
        "heavy_load_release",
        "excluded_on_w",
        "min_mode_s",
        "stale_s",
        "frozen_s",
    ),
    choices={"safe_mode": SAFE_MODES},
)

PERCENTILE = SettingsForm(
    PercentileSettings,
    (
        "low_percentile",
        "high_percentile",
        "tax_per_kwh",
        "round_trip_efficiency",
        "min_profit",
        "min_export_w",
        "full_soc",
        "low_soc",
    ),
    ("tax_per_kwh", "min_profit"),
)
