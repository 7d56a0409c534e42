import pytest
from playwright.sync_api import expect, sync_playwright

from tests.support.programs import chromium
from tests.support.servers import serving

expect.set_options(timeout=15_000)


@pytest.fixture(scope="session")
def site():
    with serving() as (address, _):
        yield address


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        quiet = ["--disable-background-networking", "--disable-component-update"]
        # Scroll bars take room on most desktops, so the tests have them too.
        yield playwright.chromium.launch(
            executable_path=chromium(), args=quiet, ignore_default_args=["--hide-scrollbars"]
        )


@pytest.fixture
def open_page(browser, site):
    """Open pages on a laptop's screen. A script error or a breach of the policy fails the test."""
    contexts, errors = [], []

    def new(**options):
        options = {"viewport": {"width": 1366, "height": 768}, "base_url": site, **options}
        contexts.append(browser.new_context(**options))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: errors.append(error))
        page.on(
            "console", lambda said: "Content Security" in said.text and errors.append(said.text)
        )
        return page

    yield new
    for context in contexts:
        context.close()
    assert errors == []


@pytest.fixture
def page(open_page):
    return open_page()
