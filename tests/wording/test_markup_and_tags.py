import pytest

from nerode.wording import markup
from nerode.wording.class_tags import tag_names
from tests.support.examples import opened


@pytest.mark.parametrize(("names", "first"), [("A B", "I"), ("H I", "#1"), ("ii #1", "##1")])
def test_tags_cannot_be_taken_for_states(names, first):
    p, q = names.split()
    assert tag_names(opened({"start": p, "transitions": [[p, "a", q]]}).machine)[0].text == first


def test_names_stay_text_in_every_medium():
    text = f"<i> {markup.state('<b>&_|')}"
    assert (
        markup.as_html(text)
        == '&lt;i&gt; <bdi data-about="&lt;b&gt;&amp;_|">&lt;b&gt;&amp;_|</bdi>'
    )
    assert markup.as_latex(text) == r"{<}i{>} {<}b{>}\&\_|"
    assert markup.as_markdown(text) == r"\<i\> \<b\>\&\_\|"
