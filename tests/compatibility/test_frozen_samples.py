"""What users have stored must open for good. Add samples to frozen/, and never change one."""

import json

import pytest

from nerode.formats.draft import Reading
from nerode.formats.json_format import as_data
from nerode.formats.link import open_token
from tests.support.examples import opened
from tests.support.servers import ROOT

SAMPLES = json.loads((ROOT / "tests/frozen/links-and-json-1.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample["token"][-8:])
def test_links_and_json_of_version_1_open_whole(client, sample):
    document = open_token(sample["token"], Reading())
    if "regex" in sample:
        assert (document.source.text, document.source.plus) == (sample["regex"], sample["plus"])
    else:
        written, stored = json.loads(json.dumps(as_data(document.draft()))), dict(sample["json"])
        assert sorted(written.pop("transitions")) == sorted(stored.pop("transitions"))
        assert written == stored
        assert opened(sample["json"]) == document
    assert client.get(f"/m/{sample['token']}/rounds/3").status_code == 200
