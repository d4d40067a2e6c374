import os
import shutil
from pathlib import Path

import pytest
from playwright.async_api import async_playwright

from tests.browser.stage import ORIGIN
from tests.browser.visitor import PHONE

ONLY_LOOPBACK = ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]


def pytest_addoption(parser):
    add = parser.addoption
    add("--pictures", type=Path, metavar="FOLDER", help="save the manual's pictures there")
    add("--gallery", type=Path, metavar="FOLDER", help="save every form and card in every look")


@pytest.fixture
async def browser(socket_enabled):
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if chromium is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs chromium on PATH")
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(executable_path=chromium, args=ONLY_LOOPBACK)
        yield browser
        await browser.close()


@pytest.fixture
async def page(browser):
    """A phone in New York. The test fails on a console message or an outside request."""
    page = await browser.new_page(viewport=PHONE, has_touch=True, timezone_id="America/New_York")
    page.set_default_timeout(60_000)
    trouble = []
    page.on("console", lambda message: trouble.append(message.text))
    page.on("pageerror", lambda error: trouble.append(error.stack))
    page.on("request", lambda one: one.url.startswith(ORIGIN) or trouble.append(one.url))
    yield page
    assert trouble == []
