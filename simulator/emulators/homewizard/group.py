"""The battery group's mode, and how `/api/batteries` reads and changes it in each API version."""

from enum import StrEnum

from .device import ApiError, Json

_CHARGE, _DISCHARGE = "charge_allowed", "discharge_allowed"
_PERMISSIONS = {
    "standby": [],
    "zero_charge_only": [_CHARGE],
    "zero_discharge_only": [_DISCHARGE],
    "zero": [_CHARGE, _DISCHARGE],
}
_BY_PERMISSIONS = {frozenset(granted): mode for mode, granted in _PERMISSIONS.items()}

FIRMWARE = {"2.1.0": "6.0200", "2.2.0": "6.0300", "2.3.0": "6.0405"}
_THREE = ("zero", "to_full", "standby")
_FIVE = (*_THREE, "zero_charge_only", "zero_discharge_only")
MODES = {"2.1.0": _THREE, "2.2.0": _FIVE, "2.3.0": (*_FIVE, "predictive")}


class WhenFull(StrEnum):
    """Where the meter goes when `to_full` reaches 100%. The sources disagree."""

    ZERO = "zero"
    PREVIOUS = "previous"
    STANDBY = "standby"


def describe(mode: str, api_version: str) -> Json:
    """Return the writable fields for a mode, which has Home Assistant's name."""
    fields: Json = {"mode": "zero" if mode.startswith("zero") else mode}
    if api_version >= "2.2.0":
        fields["permissions"] = _PERMISSIONS.get(mode, [_CHARGE, _DISCHARGE])
    if api_version >= "2.3.0":
        fields["charge_to_full"] = mode == "to_full"
    return fields


def asked_mode(body: Json, present: str, before_full: str, api_version: str) -> str:
    """Return the mode that a PUT asks for. Fields that this version lacks are ignored."""
    known = describe(present, api_version)
    body = {key: value for key, value in body.items() if key in known}
    if not body:
        raise ApiError("json:no-parameters-recognized")
    _check_types(body, api_version)
    if body.get("charge_to_full"):
        mode = "to_full"
    elif "charge_to_full" in body and present == "to_full":
        mode = body.get("mode", before_full)
    else:
        mode = body.get("mode", present)
    if "permissions" not in body:
        return mode
    if mode == "to_full":
        raise ApiError("json:parameter-not-exclusive")
    if body.get("mode") in ("standby", "predictive"):
        return mode
    return _BY_PERMISSIONS[frozenset(body["permissions"])]


def _check_types(body: Json, api_version: str) -> None:
    on_the_wire = [mode for mode in MODES[api_version] if not mode.endswith("_only")]
    granted = body.get("permissions", [])
    valid = {
        "mode": body.get("mode", "zero") in on_the_wire,
        "permissions": isinstance(granted, list)
        and all(one in (_CHARGE, _DISCHARGE) for one in granted),
        "charge_to_full": isinstance(body.get("charge_to_full", False), bool),
    }
    for field, is_valid in valid.items():
        if not is_valid:
            raise ApiError(f"json:parameter-invalid-type:{field}")
