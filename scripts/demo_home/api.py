"""Home Assistant's HTTP and websocket interfaces, as the demo's user."""

from typing import Any

import aiohttp

from .process import DemoError

USERNAME = PASSWORD = "demo"


class Api:
    """Creates the owner, and then acts for them."""

    def __init__(self, session: aiohttp.ClientSession, url: str) -> None:
        self._session, self._url = session, url
        self._client = {"client_id": f"{url}/"}
        self._refresh_token = ""

    async def create_owner(self) -> None:
        """Take the one step of onboarding that is left."""
        user = {"name": "Demo", "username": USERNAME, "password": PASSWORD, "language": "en"}
        created = await self._send("POST", "/api/onboarding/users", json=user | self._client)
        grant = {"grant_type": "authorization_code", "code": created["auth_code"]}
        tokens = await self._send("POST", "/auth/token", data=grant | self._client)
        self._refresh_token = tokens["refresh_token"]

    async def access_token(self) -> str:
        """Return a token that is good for half an hour."""
        grant = {"grant_type": "refresh_token", "refresh_token": self._refresh_token}
        tokens = await self._send("POST", "/auth/token", data=grant | self._client)
        return str(tokens["access_token"])

    async def rest(self, path: str, body: dict[str, Any] | None = None) -> Any:
        """Get a path, or post a body to it."""
        headers = {"Authorization": f"Bearer {await self.access_token()}"}
        return await self._send("GET" if body is None else "POST", path, json=body, headers=headers)

    async def command(self, kind: str, **fields: Any) -> Any:
        """Send a websocket command, and return its result."""
        async with self._session.ws_connect(f"{self._url}/api/websocket") as socket:
            await socket.receive_json()
            await socket.send_json({"type": "auth", "access_token": await self.access_token()})
            await socket.receive_json()
            await socket.send_json({"id": 1, "type": kind, **fields})
            answer = await socket.receive_json()
        if not answer["success"]:
            raise DemoError(f"{kind} failed: {answer['error']['message']}")
        return answer["result"]

    async def entities(self, integration: str, *endings: str) -> list[str]:
        """Find an integration's entities by the endings of their unique ids."""
        return [
            entity["entity_id"]
            for entity in await self.command("config/entity_registry/list")
            if entity["platform"] == integration and entity["unique_id"].endswith(endings)
        ]

    async def _send(self, method: str, path: str, **options: Any) -> Any:
        async with self._session.request(method, self._url + path, **options) as response:
            if not response.ok:
                raise DemoError(f"{path} gave HTTP {response.status}: {await response.text()}")
            return await response.json()
