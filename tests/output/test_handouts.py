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
    assert "(0, 2): a leads to (1, 2)" in words(
        client.get(link(page, "solution: Page to print")).text
    )
    assert client.get(link(page, "worksheet: LaTeX")).text.startswith(r"\documentclass")
    assert "too long to print" in client.get(f"{folder_of(chain(100))}/table/1?handout=html").text


def test_table_filling_has_one_table_a_round_and_a_line_for_each_mark(nerode):
    eight = CASES["eight-states"]["machine"]
    flags = "--method", "table", "--unreachable", "keep"
    page = nerode("handout", "m", "--to", "html", *flags, m=eight).out
    assert page.count('class="panel grid pairs') == 3
    assert page.count("<li>") == 28 - 7 - 3  # Neither marked in round 0 nor equivalent.


@pytest.mark.parametrize(
    ("method", "heading"),
    [
        ("rounds", "round 1"),
        ("table", "Distinguishability table"),
        ("lists", "pairs that wait for it"),
        ("hopcroft", "splitter"),
        ("brzozowski", "Reverse the result"),
    ],
)
def test_a_worksheet_matches_its_method_and_asks_for_a_name(nerode, method, heading):
    page = words(nerode("handout", "m", "--to", "html", "--blank", "--method", method, m=SIX).out)
    assert heading in page
    assert "Name" in page
    assert ("round 1" in page) == (method == "rounds")


@pytest.mark.parametrize("method", ["rounds", "table", "lists", "hopcroft", "brzozowski"])
def test_slides_have_the_steps_of_the_screen(nerode, method):
    story = build_story(Analysis(opened(SIX)), method)
    slides = nerode("handout", "m", "--to", "slides", "--method", method, m=SIX).out
    frames = nerode("handout", "m", "--to", "beamer", "--method", method, m=SIX)
    assert re.findall("<h1>(.*)</h1>", slides) == [markup.as_html(step.headline) for step in story]
    assert frames.out.count(r"\begin{frame}") == len(story)
    assert not frames.err


@pytest.mark.parametrize(
    ("to", "escaped"),
    [("slides", "&lt;/title&gt; $5 &amp; 6%"), ("beamer", r"{<}/title{>} \$5 \& 6\%")],
)
def test_a_title_stays_text(nerode, to, escaped):
    assert escaped in nerode("handout", "m", "--to", to, "--title", "</title> $5 & 6%", m=SIX).out


def test_slides_that_cannot_be_made_are_refused_with_the_cause(nerode, client):
    assert "html or tex" in nerode("handout", "m", "--to", "slides", "--blank", m=SIX).err
    mealy = CASES["mealy-six"]["machine"]
    flags = "--to", "slides", "--method", "brzozowski"
    assert "has outputs" in nerode("handout", "m", *flags, m=mealy).err
    assert "too many" in client.get(f"{folder_of(chain(30))}/table/1?handout=slides").text
