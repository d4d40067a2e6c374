"""An owner at a browser, in front of a real Home Assistant."""

import asyncio
import re
from contextlib import asynccontextmanager

from playwright.async_api import Expect

from scripts.demo_home.api import PASSWORD, USERNAME

# Only a failing test waits this long.
PATIENCE_S = 120
DESKTOP, PHONE = {"width": 1280, "height": 1000}, {"width": 375, "height": 812}
# Home Assistant says this of every custom integration.
UNTESTED = "We found a custom integration ebbwatt which has not been tested"
# Its card picker asks for these, in vain: the browser resolves no names.
PICKER_PICTURES = "https://demo.home-assistant.io/stub_config/"

expect = Expect()
expect.set_options(timeout=PATIENCE_S * 1000)


async def until(is_so):
    """Wait for something that has no event of its own."""
    async with asyncio.timeout(PATIENCE_S):
        while not is_so():  # noqa: ASYNC110
            await asyncio.sleep(0.05)


def complaints(log):
    """Return the warnings and errors from or about Ebbwatt, tracebacks included."""
    records = re.split(r"^(?=\d{4}-\d\d-\d\d )", log.read_text(), flags=re.MULTILINE)
    # The checkout's own folder is in every traceback, and may well be called ebbwatt.
    return [
        record.strip()
        for record in records
        if re.match(r"\S+ \S+ (WARNING|ERROR|CRITICAL)", record)
        and re.search(r"(?<![/\w])ebbwatt|custom_components/ebbwatt", record, re.IGNORECASE)
        and UNTESTED not in record
    ]


class Visitor:
    def __init__(self, page, url):
        self.page, self.url = page, url
        self.card = page.locator("hui-view ebbwatt-card")
        self.dialog = page.locator("dialog-data-entry-flow")
        self.sheet = self.dialog.locator("dialog").first
        self.card_errors, self.requests = [], []
        page.on("console", self._note_message)
        page.on("pageerror", lambda error: self._note(error.message, error.stack or ""))
        page.on("request", lambda request: self.requests.append(request.url))

    def _note_message(self, message):
        if message.type in ("error", "warning"):
            self._note(message.text, message.location["url"])

    def _note(self, text, origin):
        if "/ebbwatt/card/" in origin or re.search(r"(?<!/)ebbwatt", text, re.IGNORECASE):
            self.card_errors.append(f"{text} at {origin}")

    @property
    def outside_requests(self):
        known = (self.url, "data:", "blob:", PICKER_PICTURES)
        return [url for url in self.requests if not url.startswith(known)]

    async def log_in(self, path="/"):
        await self.page.goto(self.url + path)
        await self.page.locator("input[name=username]").fill(USERNAME)
        await self.page.locator("input[name=password]").fill(PASSWORD)
        await self.page.keyboard.press("Enter")
        await expect(self.page.locator("ha-sidebar")).to_be_attached()

    async def go(self, path):
        """Follow a link, which is far quicker than loading the page again."""
        await self.page.evaluate(
            """path => {
                history.pushState(null, "", path);
                dispatchEvent(new CustomEvent("location-changed"));
            }""",
            path,
        )

    async def with_hass(self, function, argument=None):
        """Call a JavaScript function with the page's `hass` and an argument."""
        script = f"(root, argument) => ({function})(root.hass, argument)"
        return await self.page.locator("home-assistant").evaluate(script, argument)

    async def press(self, name, within=None):
        await (within or self.page).get_by_role("button", name=name, exact=True).click()

    async def submit(self):
        await self.dialog.get_by_role("button", name=re.compile(r"^(Next|Submit)$")).click()

    async def look(self, *, language="en-GB", dark=False, phone=False):
        """Change the profile's language, and the device's theme and size."""
        await self.page.set_viewport_size(PHONE if phone else DESKTOP)
        await self.page.emulate_media(color_scheme="dark" if dark else "light")
        await self.page.locator("home-assistant").evaluate(
            """(root, detail) => root.hass.language === detail ||
                root.dispatchEvent(new CustomEvent("hass-language-select", { detail }))""",
            language,
        )
        await expect(self.page.locator("html")).to_have_attribute("lang", language)


@asynccontextmanager
async def visiting(browser, url, scale=1):
    context = await browser.new_context(
        viewport=DESKTOP,
        device_scale_factor=scale,
        locale="en-GB",
        timezone_id="Europe/Amsterdam",
        reduced_motion="reduce",
        service_workers="block",
    )
    context.set_default_timeout(PATIENCE_S * 1000)
    try:
        yield Visitor(await context.new_page(), url)
    finally:
        await context.close()
