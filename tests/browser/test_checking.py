"""Check my answer, and the machines that a browser remembers."""

import json

from playwright.sync_api import expect

from tests.support.servers import ROOT

TYPED = "# homework 3\n0 1\n->A B C\n*B D E\nC B A\nD B E\n*E D A"


def type_into(page, prefix, text):
    page.locator(f"#{prefix}-view-text").click()
    page.locator(f"#{prefix}-text").fill(text)


def test_a_wrong_answer_is_diagnosed_and_then_mended(page):
    page.goto("/")
    type_into(page, "a", TYPED)
    page.get_by_role("button", name="Check my answer").click()
    expect(page.locator("#a-text")).to_have_value(TYPED)
    type_into(page, "b", "0 1\n->AC BE AC\n*BE D BE\nD BE BE")
    page.get_by_role("button", name="Check →").click()
    expect(page.locator(".lead")).to_contain_text("You merged B and E, but “1” tells them apart")
    page.get_by_role("link", name="Show where it went wrong").click()
    expect(page.locator(".state.first, .state.second")).to_have_count(3)
    page.get_by_role("link", name="Change my answer").click()
    page.locator("#b-text").fill("0 1\n->AC B AC\n*B D E\nD B E\n*E D AC")
    page.get_by_role("button", name="Check →").click()
    expect(page.locator("h1")).to_have_text("Right, and minimal")


def test_a_blank_answer_takes_the_problems_symbols_until_it_is_touched(page):
    page.goto("/check")
    type_into(page, "a", TYPED)
    expect(page.locator("#b-symbol-0")).to_have_value("0")
    page.locator("#b-cell-0-0").fill("q0")
    page.locator("#a-text").fill("x\n->p p")
    expect(page.locator("#a .summary")).to_contain_text("1 symbol")
    expect(page.locator("#b-cell-0-0")).to_have_value("q0")


def test_recent_machines_reopen_as_they_were_made_and_can_be_forgotten(page):
    page.goto("/")
    expect(page.locator(".recent")).to_be_hidden()
    type_into(page, "a", TYPED)
    page.get_by_role("button", name="Minimize →").click()
    page.get_by_role("link", name="Edit machine").click()
    expect(page.locator("#a-text")).to_have_value(TYPED)
    page.get_by_role("button", name="Expression").click()
    page.get_by_label("Regular expression").fill("ab*c")
    page.keyboard.press("Tab")
    page.get_by_role("button", name="Minimize →").click()
    page.get_by_role("link", name="Edit machine").click()
    page.locator(".recent summary").click()
    page.get_by_role("button", name="DFA, 5 states").first.click()
    expect(page.locator("#a-text")).to_have_value(TYPED)
    page.locator(".recent summary").click()
    page.get_by_label("Forget ab*c").click()
    expect(page.locator(".recent p")).to_have_count(1)
    page.get_by_role("button", name="Forget them all").click()
    assert page.evaluate("localStorage.getItem('nerode.recent')") is None
    page.get_by_role("link", name="Compare").click()
    expect(page.locator("#a-name-4")).to_have_value("E")


def test_a_stored_list_of_version_1_still_opens(page):
    stored = json.loads((ROOT / "tests/frozen/recent-1.json").read_text(encoding="utf-8"))
    page.goto("/")
    page.evaluate("list => localStorage.setItem('nerode.recent', JSON.stringify(list))", stored)
    page.reload()
    for machine in stored["machines"]:
        page.locator(".recent summary").click()
        page.get_by_role("button", name=machine["label"]).first.click()
        expect(page.locator(".input")).to_have_attribute("data-token", machine["token"])
        view = dict(machine["fields"])
        shown = "expression" if view["kind"] == "regex" else view["view"]
        expect(page.locator(f".{shown}-shown")).to_be_visible()
