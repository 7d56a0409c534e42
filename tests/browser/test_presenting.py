import html
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect

from tests.support.examples import CASES, folder_of, zipped
from tests.support.measures import OVERFLOWING

EIGHT = folder_of(CASES["eight-states"]["machine"])
SMALLEST_TEXT = """() => Math.min(
    ...[...document.querySelectorAll("#stepper *:not(sub, desc, title)")]
    .filter((e) => e.checkVisibility() && [...e.childNodes].some((n) => n.data?.trim()))
    .map((e) => parseFloat(getComputedStyle(e).fontSize) * (e.getScreenCTM?.().a ?? 1)))"""


@pytest.mark.parametrize(("width", "height", "smallest"), [(1920, 1080, 24), (1024, 768, 9)])
def test_presenting_fills_the_screen_and_a_clicker_steps(open_page, width, height, smallest):
    page = open_page(viewport={"width": width, "height": height})
    page.goto(f"{EIGHT}/rounds/1?unreachable=keep")
    page.keyboard.press("p")
    expect(page.get_by_role("link", name="Nerode")).to_have_count(0)
    total = int(page.locator("#step").get_attribute("data-total"))
    for number in range(1, total + 1):
        expect(page.locator("#step.present")).to_have_attribute("data-number", str(number))
        assert page.evaluate(OVERFLOWING) == []
        assert number == total or page.evaluate(SMALLEST_TEXT) >= smallest
        page.keyboard.press("PageDown")
    page.keyboard.press("PageUp")
    expect(page.locator("h1")).to_contain_text("Each class")
    page.keyboard.press("Escape")
    expect(page.get_by_role("link", name="Present")).to_be_visible()


def test_ask_first_holds_back_a_round_and_panels_can_be_hidden(page):
    page.goto(f"{EIGHT}/rounds/3?mode=present")
    page.get_by_role("link", name="Ask first").click()
    expect(page.locator("h1")).to_have_text("Round 0: what will happen?")
    for headline, classes in (
        ("Round 0: accepting", 2),
        ("Round 1: what will happen?", 2),
        ("Round 1: one class", 4),
    ):
        page.keyboard.press("PageDown")
        expect(page.locator("h1")).to_contain_text(headline)
        expect(page.locator(".legend .tag")).to_have_count(classes)
    page.get_by_text("Panels").click()
    page.get_by_role("link", name="Hide: Table of pairs").click()
    expect(page.locator(".pairs")).to_be_hidden()
    page.keyboard.press("PageDown")
    expect(page.locator("h1")).to_contain_text("Round 2")
    expect(page.locator(".pairs")).to_be_hidden()


def test_the_snippet_steps_in_a_sandboxed_frame_on_another_origin(page):
    page.goto(f"{EIGHT}/rounds/3")
    page.get_by_text("Share").click()
    snippet = page.get_by_label("To embed it").input_value()
    assert 'sandbox="allow-scripts allow-same-origin allow-forms"' in html.unescape(snippet)

    class CoursePage(BaseHTTPRequestHandler):
        def do_GET(self):
            self.wfile.write(
                f"HTTP/1.0 200 OK\r\nContent-Type: text/html\r\n\r\n{snippet}".encode()
            )

    with ThreadingHTTPServer(("127.0.0.1", 0), CoursePage) as course:
        threading.Thread(target=course.serve_forever, daemon=True).start()
        page.set_viewport_size({"width": 900, "height": 700})
        page.goto(f"http://localhost:{course.server_port}/")
        frame = page.frame_locator("iframe")
        frame.get_by_role("link", name="Next").click()
        expect(frame.locator("h1")).to_contain_text("Round 1")
        page.keyboard.press("ArrowRight")
        expect(frame.locator("h1")).to_contain_text("Round 2")
        assert page.frames[1].evaluate(OVERFLOWING) == []
        assert page.context.cookies() == []
        course.shutdown()


def test_a_zip_is_marked_and_the_csv_downloads(page):
    page.goto("/marking")
    analysis = zipped(**{"one.txt": "a\n->*p p", "two.txt": "a\n->p p", "__MACOSX/._one.txt": "x"})
    page.get_by_label("Files or zips").set_input_files(
        {"name": "class.zip", "mimeType": "application/zip", "buffer": analysis}
    )
    page.get_by_label("Regular expression").fill("a*")
    expect(page.get_by_role("status")).to_contain_text("1 state")
    page.get_by_role("button", name="Mark →").click()
    expect(page.locator(".grades td:nth-child(2)")).to_have_text(["minimal", "wrong"])
    with page.expect_download() as download:
        page.get_by_role("link", name="Download CSV").click()
    assert '"class.zip/two.txt","wrong","1 state","“ε”"' in download.value.path().read_text("utf-8")


def test_a_handout_keeps_its_styles_under_the_policy(page):
    page.goto(f"{EIGHT}/rounds/1?handout=html")
    expect(page.locator(".pairs td").first).to_have_css("border-top-style", "solid")
