"""Chromium against a real server."""

import shutil

from playwright.sync_api import Page, sync_playwright

from benchmarks.measuring import percentile, report
from benchmarks.serving import folder_of

# A task queued from an animation frame runs just after that frame is painted.
_WATCH = """() => {
    window.waits = [];
    addEventListener("keydown", (key) => {
        const note = () => waits.push(performance.now() - key.timeStamp);
        const painted = () => requestAnimationFrame(() => setTimeout(note));
        if (key.key === "x") painted();
        else document.addEventListener("stepped", painted, { once: true, capture: true });
    }, true);
}"""
_SENT = "() => performance.getEntries().reduce((sum, entry) => sum + (entry.transferSize ?? 0), 0)"


def _press(page: Page, keys: list[str]) -> float:
    page.evaluate("waits.length = 0")
    for key in keys:
        page.keyboard.press(key)
        page.wait_for_timeout(300)
    waits: list[float] = page.evaluate("waits")
    assert len(waits) == len(keys)
    return percentile(waits, 0.95)


def in_a_browser(port: int) -> None:
    site = f"http://127.0.0.1:{port}"
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium"), args=["--disable-background-networking"]
        )
        sizes = []
        for path in ("/", f"{folder_of(8, 1)}/rounds/4"):
            page = browser.new_page()
            page.goto(site + path, wait_until="networkidle")
            sizes.append(page.evaluate(_SENT) / 1000)
        report(
            "A first visit",
            "{:.0f} KB to the editor, {:.0f} KB to a step".format(*sizes),
            "150 KB",
            max(sizes) < 150,
        )
        for method, presses in (
            ("rounds", (["ArrowRight"] * 6 + ["Home"]) * 6),
            ("table", ["ArrowRight"] * 60),
        ):
            page = browser.new_page(viewport={"width": 1366, "height": 768})
            page.goto(f"{site}{folder_of(20, 1)}/{method}/1", wait_until="networkidle")
            page.evaluate(_WATCH)
            slow, idle = _press(page, presses), _press(page, ["x"] * 20)
            figure = f"95% within {slow - idle:.0f} ms more than a key that does nothing"
            report(f"Key press to paint, 20 states, `{method}`", figure, "33 ms", slow - idle <= 33)
