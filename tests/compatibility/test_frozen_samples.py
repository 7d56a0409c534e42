"""What users have stored must open for good. Add samples to frozen/, and never change one."""

import json
from dataclasses import replace

import pytest
from werkzeug.datastructures import MultiDict

from nerode.formats.draft import Reading
from nerode.formats.json_format import as_data
from nerode.formats.link import open_token
from tests.support.examples import opened
from tests.support.pages import fields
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
        assert replace(opened(sample["json"]), notes=()) == document
    assert client.get(f"/m/{sample['token']}/rounds/3").status_code == 200


def frozen(name):
    return json.loads((ROOT / "tests/frozen" / name).read_text(encoding="utf-8"))


@pytest.mark.parametrize("sample", frozen("expression-links-1.json") + frozen("links-2.json"))
def test_a_link_to_an_expression_keeps_its_meaning(client, sample):
    token = sample["token"]
    for document in (open_token(token, Reading()), opened(f"https://example.edu/m/{token}")):
        assert json.loads(json.dumps(as_data(document.parts()))) == sample["nfa"]
    editor = client.get(f"/?machine={token}")
    again = client.post("/", data=fields(editor, action="go")).location.split("/")[2]
    assert open_token(again, Reading()).machine == document.machine


@pytest.mark.parametrize("sample", frozen("expression-drafts-1.json") + frozen("drafts-2.json"))
def test_a_draft_of_an_expression_keeps_its_meaning(client, sample):
    restored = client.post("/", data=MultiDict([*sample["fields"], ("action", "a:refresh")]))
    token = client.post("/", data=fields(restored, action="go")).location.split("/")[2]
    assert open_token(token, Reading()).source.meaning.text == sample["meaning"]


@pytest.mark.parametrize("sample", frozen("exports-1.json"))
def test_what_the_first_release_exported_opens_as_it_did(sample):
    machine = opened(sample["json"]).machine
    assert [opened(sample[name]).machine for name in ("table", "csv", "dot")] == [machine] * 3
