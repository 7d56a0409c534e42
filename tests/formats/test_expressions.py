"""Signs with several meanings, and those that are refused."""

import pytest

from nerode.errors import RefusalError
from tests.support.examples import opened


@pytest.mark.parametrize(
    ("text", "meaning", "note"),
    [
        ("(a|b)*abb", "(a|b)*abb", ""),
        ("(ab)+", "(ab)+", ""),
        ("((ab*a)⁺b)*", "((ab*a)+b)*", ""),
        ("a{1,3}b{2,}", "a(aa?)?bbb*", ""),
        ("(0|1)*1(0|1){2}", "(0|1)*1(0|1)(0|1)", ""),
        ("[+-]?[0-2]\\.", "(\\+|-)?(0|1|2).", ""),
        ("steps|a", "steps|a", ""),
        ("eps|a", "ε|a", "“eps” was read as ε"),
        ("{0,1}*1{0,1}", "(0|1)*1(0|1)", "was read as a set"),
        ("(0|1){0,1}", "(0|1)?", "was read as a number of repeats"),
        ("0^21", "001", "only 2 was read as the exponent"),
        ("[a|bc]*", "(a|bc)*", "Square brackets were read as round"),
        ("Σ1Σ", "111", "the symbols that the expression uses: 1"),
        ("(a/b)*", "(a/b)*", "For union, write |"),
        ("(a|e)b", "(a|e)b", "For the empty word, write ε"),
        ("a or b", "aorb", "no operators"),
        ("[^a]\nalphabet: a b c", "b|c", ""),
        ("(coin push)*\nΣ = {coin, push}", "(⟨coin⟩⟨push⟩)*", ""),
    ],
)
def test_the_reading_and_its_note(text, meaning, note):
    document = opened(f"regex: {text}")
    notes = " ".join(each.text for each in document.notes)
    assert (document.source.meaning.text, bool(notes)) == (meaning, bool(note))
    assert note in notes


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a{1000}{1000}", "column 8: written out"),
        ("a{999999999999999999}", "column 2: written out"),
        ("aⁿbⁿ", "column 2: .*No regular expression can count"),
        ("a^{2n}", "No regular expression can count"),
        ("a(?=b)", "column 2: look-ahead"),
        ("(a)\\1", "back-reference"),
        ("a \\cap b", "intersection"),
        ("a\\foo", "column 2: \\\\foo is a LaTeX command"),
        ("{ w | w ends in ab }", "describes a language in words"),
        ("Σ*", "needs an alphabet: line"),
        ("a.b\nalphabet: a b", "column 2: . is not in the alphabet.*wildcard"),
        ("\\w" * 900, "too long"),
    ],
)
def test_a_refusal_names_the_cause(text, message):
    with pytest.raises(RefusalError, match=message):
        opened(f"regex: {text}")


def test_literal_signs_give_the_first_releases_reading(nerode):
    ran = nerode("minimize", "--regex", "Σ[ϵ]\\cup", "--signs", "literal", "--to", "json")
    assert '"alphabet": ["[", "]", "c", "p", "u", "Σ", "ϵ"]' in ran.out
    assert "with --signs auto" in ran.err
