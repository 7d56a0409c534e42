import pytest

from nerode.errors import RefusalError
from nerode.formats.word import read_word
from nerode.wording import markup
from nerode.wording.class_tags import tag_names
from tests.examples import opened


@pytest.mark.parametrize(
    ("text", "alphabet", "word"),
    [
        ("abba", "ab", "abba"),
        (" a, b ", "ab", "ab"),
        ("ε", "ab", ""),
        ("", "ab", ""),
        ("a a,", "a ,", "a a,"),
        ("coin coin,push", ["coin", "push"], ["coin", "coin", "push"]),
        ("coinpush", ["coin", "push"], ["coin", "push"]),
        ("not digit x", ["not digit", "x"], ["not digit", "x"]),
        ("a aa", ["a", "aa"], ["a", "aa"]),
    ],
)
def test_words_are_read_as_typed(text, alphabet, word):
    assert read_word(text, tuple(alphabet)) == tuple(word)


@pytest.mark.parametrize(
    ("text", "alphabet", "message"),
    [
        ("abx", "ab", "character 3.*there is no symbol x"),
        ("coin pusch", ["coin", "push"], "no symbol pusch; did you mean push?"),
        ("aaa", ["a", "aa"], "this could be .* put spaces"),
        ("a" * 1001, "a", "up to 1,000"),
    ],
)
def test_a_word_that_cannot_be_read_is_refused(text, alphabet, message):
    with pytest.raises(RefusalError, match=message):
        read_word(text, tuple(alphabet))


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
