import pytest

from automata.limit import Limit, TooLargeError


@pytest.mark.parametrize("measure", ["states", "transitions", "operations"])
def test_a_limit_may_be_reached_but_not_passed(measure):
    limit = Limit(**{measure: 1000})
    limit.check("it", **{measure: 1000})
    with pytest.raises(TooLargeError, match="more than 1,000"):
        limit.check("it", **{measure: 1001})
