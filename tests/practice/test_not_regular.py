"""Each language is generated here from its definition, and set against the membership test."""

import pytest

from nerode.errors import RefusalError
from nerode.formats.patterns import read_pattern
from nerode.practice.exercises.not_regular import Family, proof
from nerode.practice.not_regular_languages import NOT_REGULAR
from nerode.practice.prefix_grid import PrefixGrid, lengths_to_explore, words_up_to
from nerode.steps.scene import ViewOptions
from nerode.wording.markup import as_plain

N = range(9)
AB = words_up_to(8, "ab")


def balanced(pairs):
    if not pairs:
        return [""]
    return [f"[{x}]{y}" for n in range(pairs) for x in balanced(n) for y in balanced(pairs - 1 - n)]


MEMBERS = {
    "an-bn": ["a" * n + "b" * n for n in N],
    "equal-counts": [w for w in AB if "".join(sorted(w)) in ["a" * n + "b" * n for n in N]],
    "more-as": [w for w in AB if 2 * len(w.replace("b", "")) > len(w)],
    "an-b2n": ["a" * n + "bb" * n for n in N],
    "unequal-blocks": ["a" * m + "b" * n for m in N for n in N if m != n],
    "balanced": [word for pairs in range(5) for word in balanced(pairs)],
    "an-bn-cn": ["a" * n + "b" * n + "c" * n for n in N],
    "palindromes": [w + middle + "".join(reversed(w)) for w in AB for middle in ("", "a", "b")],
    "ww": [w + w for w in AB],
    "squares": ["a" * n * n for n in N],
    "powers-of-two": ["a" * 2**n for n in N],
}


@pytest.mark.parametrize("name", NOT_REGULAR)
def test_a_language_its_growing_rows_and_its_proof(name):
    language = NOT_REGULAR[name]
    words = words_up_to(64 if language.alphabet == "a" else 8, language.alphabet)
    assert set(filter(language.has, words)) == set(MEMBERS[name]) & set(words)
    rows = [len(PrefixGrid(language, n).alike) for n in lengths_to_explore(language)]
    assert rows == sorted(set(rows))
    answer = {"prefix": language.prefix, "suffix": language.suffix}
    assert "a check, not a proof" in Family(language).mark(answer).text
    assert language.why in proof(language, answer).show(ViewOptions()).aside.lines[1]


def test_the_rows_that_are_shown_all_differ():
    rows = PrefixGrid(NOT_REGULAR["ww"], 4, ["aabab"]).grid().rows
    assert len({row.cells[1:-1] for row in rows}) == len(rows) > 20


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("a^i b", "aaab"),
        ("aⁱb²", "aaabb"),
        ("a^n", "aaa"),
        ("(ab)^{i-1}a", "ababa"),
        ("a^(2i+1)", "a" * 7),
        ("a^{i^2}", "a" * 9),
        ("a^nb^2n", "aaabbbbbb"),
        ("a^2^i b", "a" * 8 + "b"),
        ("a^p", "aaa"),
        ("a^{i(i+1)}", "a" * 12),
        ("a^{2^i}", "a" * 8),
        ("b^{i!}", "b" * 6),
        ("a^{j-i}b^j", "aabbbbb"),
        ("(a^i b)^2", "aaabaaab"),
        ("ε", ""),
    ],
)
def test_patterns(text, word):
    assert read_pattern(text, "ab", "ij").word(i=3, j=5) == word


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("a^{i+", "needs a number"),
        ("a^i+1", "a longer exponent in braces"),
        ("(a^i", "never closed"),
        ("a)", "no ( to close"),
        ("a^j", "needs a number or i, not “j”"),
        ("a^i b^n", "only the letter i"),
        ("c^i", "none of the symbols a, b"),
        ("__import__('os')", "none of the symbols"),
        ("a^{1-i}", "none may be negative"),
        ("a^{9^{9^{9^9}}}", "more than 10,000 symbols"),
        ("a^{((9^9)^9)^9}", "more than 10,000 symbols"),
        ("a^{99!}", "more than 10,000 symbols"),
        ("((a^999)^999)^999", "more than 10,000 symbols"),
        ("a^6000 b^6000", "more than 10,000 symbols"),
        ("a" * 61, "up to 60 characters"),
    ],
)
def test_faulty_and_oversize_patterns(text, said):
    with pytest.raises(RefusalError) as refusal:
        read_pattern(text, "ab", "i").word(i=3)
    assert said in str(refusal.value)


@pytest.mark.parametrize(
    ("name", "prefix", "suffix", "said"),
    [
        ("ww", "a^i", "a^i", "For i = 1 and j = 3, the prefixes are “a” and “aaa”"),
        ("an-bn", "ab", "b^i", "both prefixes are “ab”"),
        ("an-bn", "a^i", "b", "For i = 2 and j = 3"),
        ("an-bn", "a^i", "b", "“aab” and “aaab” are both outside the language"),
        ("an-bn", "a^i", "b^j", "works for all i < j up to 12"),
        ("an-bn", "a^{i!}", "b^{i!}", "works for all i < j up to 7"),
        ("an-bn", "a^{99^i}", "b", "as small as 3, it makes a word of more than"),
        ("an-bn", "a^ibb", "b^{i-2}", "for i = 1 and j = 2, an exponent comes to -1"),
        ("squares", "a^{i^2}", "a^{3i^2}", "But “a⁶⁴” and “a¹⁶⁹” are both in"),
    ],
)
def test_the_first_pair_that_fails(name, prefix, suffix, said):
    assert said in as_plain(
        Family(NOT_REGULAR[name]).mark({"prefix": prefix, "suffix": suffix}).text
    )


def test_a_students_own_proof_claims_only_what_was_checked():
    step = proof(NOT_REGULAR["an-bn"], {"prefix": "a^i", "suffix": "b^j"})
    line = as_plain(step.show(ViewOptions()).aside.lines[1])
    assert "is not in the language, but" in line
    assert "checked only for small numbers" in line


@pytest.mark.parametrize("exponent", ["12-i", "500-i", "100i-i^2"])
def test_a_family_that_ends_proves_nothing(exponent):
    family = Family(NOT_REGULAR["an-bn"])
    feedback = family.mark({"prefix": f"a^{{{exponent}}}", "suffix": f"b^{{{exponent}}}"})
    assert feedback.right is None
    assert "none may be negative" in feedback.text


def test_an_exponent_is_shown_as_it_is_read():
    assert "2^4·i" in as_plain(read_pattern("a^{2^4 i}", "a", "i").typeset())


def test_the_proof_sets_prefix_i_beside_prefix_j_and_never_uses_patterns_that_failed():
    step = proof(NOT_REGULAR["an-bn"], {"prefix": "b^i", "suffix": "b"})
    assert as_plain(step.show(ViewOptions()).aside.lines[0]).endswith("look at ai and aj.")


def test_an_own_word_is_never_cut_short_in_silence(client):
    page = client.get("/practice/an-bn/not-regular", query_string={"own": "a" * 300})
    assert "10 words of 20 symbols or fewer" in page.text


def test_a_product_of_two_letters_is_shown_as_one():
    assert "i·i" in read_pattern("a^{i*i}", "a", "i").typeset()
