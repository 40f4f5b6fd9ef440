import json
import pickle

import pytest
import refrain


@pytest.fixture
def template(shop):
    return refrain.learn_template(shop.html(1))


def test_a_template_gives_its_columns_on_another_page(shop, template):
    page = refrain.extract(shop.html(2), template=template)
    assert [column["name"] for column in page["lists"][0]["columns"]] == template.columns
    assert [row["title"] for row in refrain.rows(page)] == [title for title, _, _ in shop.products(2)]


def test_a_template_pickles(shop, template):
    copy = pickle.loads(pickle.dumps(template))
    assert copy == template and hash(copy) == hash(template)
    assert refrain.extract(shop.html(2), template=copy) == refrain.extract(shop.html(2), template=template)


def test_template_files_pass_to_and_from_the_command(shop, template, command, tmp_path):
    page = tmp_path / "page.html"
    page.write_text(shop.html(1), encoding="utf-8")
    command(page, "--save-template", tmp_path / "theirs.json")
    assert refrain.Template.load(tmp_path / "theirs.json") == template

    template.save(tmp_path / "ours.json")
    printed = json.loads(command(page, "--template", tmp_path / "ours.json"))
    assert printed["lists"] == refrain.extract(shop.html(1), template=template)["lists"]


@pytest.mark.parametrize(
    "act, kind",
    [
        (lambda template, folder: refrain.extract("<p>Closed for the day", template=template), "template_mismatch"),
        (lambda template, folder: refrain.learn_template("<p>Closed for the day"), "template_mismatch"),
        (lambda template, folder: refrain.Template(template.to_json()[:40]), "bad_template"),
        (lambda template, folder: refrain.Template(b"\xff\xfe{"), "bad_template"),
        (lambda template, folder: refrain.Template.load(folder / "missing.json"), "io"),
        (lambda template, folder: template.save(folder / "missing" / "shop.json"), "io"),
    ],
)
def test_failures_have_a_kind(template, tmp_path, act, kind):
    with pytest.raises(refrain.Error) as raised:
        act(template, tmp_path)
    assert raised.value.kind == kind
