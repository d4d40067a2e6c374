"""What every device on API v2 does: HTTPS, tokens, pairing, and few connection slots."""

import asyncio
import json
import re
import secrets
from collections import Counter
from collections.abc import Callable
from typing import Any, ClassVar, TypeAlias

from aiohttp import web

from ..server import Clock, Server, hang_up
from .certificates import Authority

Json: TypeAlias = dict[str, Any]
Routes: TypeAlias = dict[tuple[str, str], Callable[[Json], Any]]

_PAIRING_S = 30
_USER_NAME = re.compile(r"local/[A-Za-z0-9 \-_/\\#]{1,40}")


class ApiError(Exception):
    """An error as the API reports it."""

    def __init__(self, code: str, status: int = 400) -> None:
        super().__init__(code)
        self.status = status


class Device(Server):
    """One device on its own port. The attributes that play faults may change while it runs."""

    product_type: ClassVar[str]
    product_name: ClassVar[str]
    kind: ClassVar[str]
    api_version: str
    firmware_version: str

    def __init__(self, serial: str, authority: Authority, clock: Clock) -> None:
        self.serial = serial
        self.certificate_name = f"appliance/{self.kind}/{serial}"
        super().__init__(authority.server_context(self.certificate_name))
        self.clock = clock
        self.users: dict[str, str] = {}
        """The token of each paired user. Clear it to revoke them."""
        self.rounded = False
        """Report whole watts and three decimals, as hardware does, and not the plant's figures."""

        self.offline = False
        self.stalled = False
        self.slots: int | None = None
        """How many connections may be open at once."""
        self.misreport: Json = {}
        """Measurement fields to report wrongly. None leaves a field out."""

        self.requests: Counter[tuple[str, str]] = Counter()
        self.most_connections = 0
        self.refused_connections = 0

        self._connections: set[asyncio.Transport] = set()
        self._frozen: Json | None = None
        self._pairing_until = 0.0
        self._started = clock()
        self._system: Json = {"cloud_enabled": True, "status_led_brightness_pct": 100}

    @property
    def frozen(self) -> bool:
        """Whether the device stays online but repeats its last measurement."""
        return self._frozen is not None

    @frozen.setter
    def frozen(self, frozen: bool) -> None:
        self._frozen = self.measurement() if frozen else None

    def press_button(self) -> None:
        """Allow pairing for a while."""
        self._pairing_until = self.clock() + _PAIRING_S

    def pair(self, name: str) -> str:
        """Give a user a token, which replaces any that this name had."""
        self.users[name] = secrets.token_hex(16).upper()
        return self.users[name]

    def true_measurement(self) -> Json:
        """Return what a healthy device would report."""
        raise NotImplementedError

    def measurement(self) -> Json:
        """Return what the device reports, faults included."""
        return self.as_reported(self._frozen or self.true_measurement(), self.misreport)

    def as_reported(self, fields: Json, wrong: Json) -> Json:
        """Apply wrong values and rounding to an answer."""
        fields = {key: value for key, value in (fields | wrong).items() if value is not None}
        for key, value in fields.items():
            if self.rounded and isinstance(value, float):
                fields[key] = round(value) if key.endswith(("_w", "_pct")) else round(value, 3)
        return fields

    def identity(self) -> Json:
        """Return the answer to `/api`."""
        return {
            "product_name": self.product_name,
            "product_type": self.product_type,
            "serial": self.serial,
            "firmware_version": self.firmware_version,
            "api_version": self.api_version,
        }

    def routes(self) -> Routes:
        """Return what each method and path does, given the request's body."""
        return {
            ("GET", "/api"): lambda _: self.identity(),
            ("GET", "/api/measurement"): lambda _: self.measurement(),
            ("GET", "/api/system"): self._set_system,
            ("PUT", "/api/system"): self._set_system,
            ("PUT", "/api/system/identify"): lambda _: None,
            ("GET", "/api/user"): lambda _: [{"name": name} for name in self.users],
            ("POST", "/api/user"): self._create_user,
            ("DELETE", "/api/user"): self._delete_user,
        }

    async def answer(self, request: web.BaseRequest) -> web.StreamResponse:
        """Answer as the device does, or fail to."""
        if self.offline or not self._has_slot(request):
            return hang_up(request)
        if self.stalled:
            return await self.stall(request)
        route = request.method, request.path
        self.requests[route] += 1
        if (handler := self.routes().get(route)) is None:
            return web.Response(status=404, text="Nothing matches the given URI")
        headers = {"X-Api-Version": self.api_version}
        try:
            self._check_headers(request)
            result = handler(_body(await request.read()))
        except ApiError as error:
            return web.json_response({"error": str(error)}, status=error.status, headers=headers)
        if result is None:
            return web.Response(status=204, headers=headers)
        return web.json_response(result, headers=headers)

    def _has_slot(self, request: web.BaseRequest) -> bool:
        self._connections = {one for one in self._connections if not one.is_closing()}
        if request.transport and request.transport not in self._connections:
            if self.slots is not None and len(self._connections) >= self.slots:
                self.refused_connections += 1
                return False
            self._connections.add(request.transport)
        self.most_connections = max(self.most_connections, len(self._connections))
        return True

    def _check_headers(self, request: web.BaseRequest) -> None:
        if request.headers.get("X-Api-Version", "2").partition(".")[0] != "2":
            raise ApiError("request:api-version-not-supported")
        allowed = [f"Bearer {token}" for token in self.users.values()]
        if request.method != "POST" and request.headers.get("Authorization") not in allowed:
            raise ApiError("user:unauthorized", 401)

    def _set_system(self, body: Json) -> Json:
        self._system |= {key: body[key] for key in self._system.keys() & body.keys()}
        uptime_s = max(round(self.clock() - self._started), 0)
        return {"wifi_ssid": "Emulated", "wifi_rssi_db": -60, "uptime_s": uptime_s, **self._system}

    def _create_user(self, body: Json) -> Json:
        if not _USER_NAME.fullmatch(name := str(body.get("name"))):
            raise ApiError("user:name-invalid")
        if self.clock() >= self._pairing_until:
            raise ApiError("user:creation-not-enabled", 403)
        return {"token": self.pair(name), "name": name}

    def _delete_user(self, body: Json) -> None:
        if self.users.pop(str(body.get("name")), None) is None:
            raise ApiError("user:not-found")


def _body(text: bytes) -> Json:
    try:
        body = json.loads(text or "{}")
    except ValueError:
        body = None
    if not isinstance(body, dict):
        raise ApiError("request:invalid-json")
    return body
