"""`scripts/demo`, run as a newcomer runs it."""

import asyncio
import re
import signal
from pathlib import Path

from tests.browser.visitor import PATIENCE_S, complaints, expect, visiting

DEMO = Path(__file__).parents[2] / "scripts/demo"
# The first run also installs Home Assistant.
FIRST_RUN_S = 1800


async def start(*arguments):
    pipe = asyncio.subprocess.PIPE
    return await asyncio.create_subprocess_exec(DEMO, *arguments, stdout=pipe, stderr=pipe)


async def printed(demo, pattern, within_s=PATIENCE_S):
    async with asyncio.timeout(within_s):
        async for line in demo.stdout:
            if found := re.search(pattern, line.decode()):
                return found[1]
    raise AssertionError((await demo.stderr.read()).decode())


async def test_the_demo_steers_and_shows_the_card(browser, tmp_path):
    # At night in winter, when the plan is to do something else than the safe mode.
    demo = await start("--port", "0", "--folder", tmp_path, "--at", "2027-02-10T03:05")
    try:
        url = await printed(demo, r"Log in at (http://127\.0\.0\.1:\d+) as demo", FIRST_RUN_S)
        await printed(demo, r"The emulated battery was set to (standby|to_full|zero_charge_only)")
        async with visiting(browser, url) as owner:
            await owner.log_in()
            await expect(owner.card.locator(".detail")).to_contain_text("Planner")
            await expect(owner.card.locator(".levels .edge")).to_be_attached()
            await expect(owner.card.locator(".saved_total dd")).not_to_have_text("€0.00")
            assert owner.card_errors == owner.outside_requests == []
    finally:
        if demo.returncode is None:
            demo.send_signal(signal.SIGINT)
        out, _ = await demo.communicate()

    assert demo.returncode == 0
    assert out.decode().endswith("The emulated battery is left in zero.\n")
    assert complaints(tmp_path / "home-assistant.log") == []
    (installed,) = (tmp_path / "custom_components").iterdir()
    assert installed.name == "ebbwatt"
    assert not installed.is_symlink()


async def test_a_folder_with_other_files_is_left_alone(tmp_path):
    (tmp_path / "configuration.yaml").write_text("mine")
    demo = await start("--port", "0", "--folder", tmp_path)
    _, error = await demo.communicate()
    assert demo.returncode == 1
    assert "holds files that are not the demo's" in error.decode()
    assert (tmp_path / "configuration.yaml").read_text() == "mine"
