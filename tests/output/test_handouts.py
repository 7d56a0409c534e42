import html
import re

import pytest

from nerode.analysis.minimization import Analysis
from nerode.stories.registry import build_story
from nerode.wording import markup
from tests.support.examples import CASES, chain, folder_of, opened
from tests.support.pages import link

SIX = CASES["six-states"]["machine"]


def words(page):
    return html.unescape(re.sub(r"(?s)<style>.*</style>|<svg.*?</svg>|<[^>]*>", "", page))


@pytest.mark.parametrize(
    "name", ["six-states", "awkward-names", "mealy-partial", "nfa-epsilon-cycle"]
)
def test_the_solution_has_every_step_of_the_screen_and_needs_no_other_file(nerode, name):
    page = nerode("handout", "m", "--to", "html", m=CASES[name]["machine"]).out
    for step in build_story(Analysis(opened(CASES[name]["machine"])), "rounds"):
        assert markup.as_html(step.sentence) in page
    assert not re.search(r"\b(src|href)=|url\(", page)
    assert set(re.findall(r'="(#\w{3,6})"', page)) == {"#000", "#fff"}


def test_the_worksheet_gives_nothing_away(nerode):
    page = nerode("handout", "m", "--to", "html", "--blank", m=SIX).out
    filled = re.findall(r"<td[^>]*>(?!</td>)", page)
    assert (page.count("<svg"), len(filled)) == (1, 12)
    assert "round 5" in words(page)


def test_the_page_offers_the_handouts_of_its_method(client):
    page = client.get(f"{folder_of(SIX)}/table/4")
    assert "(0, 4) survives" in words(client.get(link(page, "solution: Page to print")).text)
    assert client.get(link(page, "worksheet: LaTeX")).text.startswith(r"\documentclass")
    assert "too long to print" in client.get(f"{folder_of(chain(100))}/table/1?handout=html").text
