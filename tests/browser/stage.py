"""The card alone on a page, shown overviews that a running home would take days to produce."""

import json
from datetime import UTC, datetime, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

INTEGRATION = Path(__file__).parents[2] / "custom_components/ebbwatt"
ORIGIN = "http://127.0.0.1:8123"
AMSTERDAM = ZoneInfo("Europe/Amsterdam")
NOW = datetime(2027, 2, 10, 14, 5, tzinfo=AMSTERDAM)
QUARTER = timedelta(minutes=15)

_PAGE = "<!doctype html><meta name=viewport content='width=device-width'><body style='margin:8px'>"
_MOUNT = """async ({ view, config, hass, resources }) => {
    const { EbbwattCard } = await import("./card.js");
    customElements.define("ebbwatt-card", EbbwattCard);
    const connection = Object.assign(new EventTarget(), {
        connected: true,
        sendMessagePromise: async () => ({ resources }),
        async subscribeMessage(receive, request) {
            Object.assign(window, { receive, request });
            receive(view);
            return async () => {};
        },
    });
    window.calls = [];
    async function callService(domain, action, data) {
        if (window.refusal) throw window.refusal;
        calls.push([domain, action, data]);
    }
    const card = new EbbwattCard();
    card.setConfig(config);
    card.hass = { ...hass, connection, callService, connected: true };
    document.body.append(card);
}"""


def overview(now=NOW, days=2, **changes):
    """Import costs 0.20 plus a cent for each hour of the clock. The plan changes twice a day."""
    midnight = now.replace(hour=0, minute=0, fold=0)
    start, end = midnight.astimezone(UTC), (midnight + timedelta(days=days)).astimezone(UTC)
    prices, plan = [], []
    while start < end:
        hour = start.astimezone(AMSTERDAM).hour
        span = {"start": start.isoformat(), "end": (start + QUARTER).isoformat()}
        prices.append(span | {"spot": hour / 100 - 0.05, "import": 0.2 + hour / 100, "export": 0})
        mode = "to_full" if hour < 6 else "standby" if hour < 17 else "zero_discharge_only"
        if start + QUARTER > now:
            why = {"explanation": f"Because it is hour {hour}."}
            plan.append(span | why | {"mode": mode, "battery_w": 0, "soc": 0.5})
        start += QUARTER
    battery = {
        "strategy": "planner",
        "modes": ["standby", "zero", "to_full"],
        "mode": "standby",
        "setpoint_w": None,
        "shown_mode": "standby",
        "reachable": True,
        "hitch": None,
        "explanation": "Waiting for the evening.",
        "soc": 0.5,
        "power_w": 0,
        "saving_today": -0.25,
        "saving_total": 1234.5,
    }
    return {
        "loaded": True,
        "control_entity_id": "switch.renamed",
        "control": True,
        "may_steer": True,
        "status": "steering",
        "until": None,
        "currency": "EUR",
        "troubles": [],
        "prices": prices,
        "plan": plan,
        **changes,
        "battery": battery | changes.get("battery", {}),
    }


async def mount(page, view, now=NOW, *, admin=True, config=None, **locale):
    """Show the card. `locale` has the choices of a user's profile."""
    locale = {"language": "en-GB", "time_zone": "server", "time_format": "language"} | locale
    language = "nl" if locale["language"] == "nl" else "en"
    words = json.loads((INTEGRATION / f"translations/{language}.json").read_text(encoding="utf-8"))
    hass = {"locale": locale, "config": {"time_zone": AMSTERDAM.key}, "user": {"is_admin": admin}}
    await page.route(f"{ORIGIN}/**", _serve)
    await page.clock.set_fixed_time(now)
    await page.goto(f"{ORIGIN}/")
    resources = dict(_flattened(words, "component.ebbwatt"))
    await page.evaluate(
        _MOUNT, {"view": view, "config": config or {}, "hass": hass, "resources": resources}
    )


async def _serve(route):
    if name := route.request.url.removeprefix(f"{ORIGIN}/"):
        await route.fulfill(path=INTEGRATION / "frontend/card" / name)
    else:
        await route.fulfill(body=_PAGE, content_type="text/html")


def _flattened(words, path):
    for key, part in words.items():
        if isinstance(part, dict):
            yield from _flattened(part, f"{path}.{key}")
        else:
            yield f"{path}.{key}", part
