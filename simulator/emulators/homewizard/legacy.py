"""The meter's API v1: plain HTTP, no token, and no battery control."""

from aiohttp import web

from ..server import Server, hang_up
from .meter import MeterEmulator

_FIELDS = {
    "protocol_version": "smr_version",
    "meter_model": "meter_model",
    "energy_import_kwh": "total_power_import_kwh",
    "energy_export_kwh": "total_power_export_kwh",
    "power_w": "active_power_w",
}


class LegacyApi(Server):
    """What an entry without a token talks to."""

    def __init__(self, meter: MeterEmulator) -> None:
        super().__init__()
        self._meter = meter

    async def answer(self, request: web.BaseRequest) -> web.StreamResponse:
        """Report the meter's readings under their old names."""
        if self._meter.offline:
            return hang_up(request)
        readings = self._meter.measurement()
        data = {old: readings[new] for new, old in _FIELDS.items() if new in readings}
        answers = {
            "/api": self._meter.identity() | {"api_version": "v1"},
            "/api/v1/data": data | {"wifi_ssid": "Emulated", "wifi_strength": 80},
            "/api/v1/system": {"cloud_enabled": True},
        }
        if request.path not in answers:
            return web.Response(status=404, text="Nothing matches the given URI")
        return web.json_response(answers[request.path])
