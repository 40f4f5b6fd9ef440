import json
import pickle

import pytest
import refrain


@pytest.mark.parametrize("name", ["shop.warc", "shop.warc.gz"])
def test_a_warc_gives_its_html_pages(shop, write_warc, tmp_path, name):
    captures = list(refrain.read_warc(write_warc(tmp_path / name)))
    assert captures == [
        (f"https://shop.example/{n}.html", "text/html; charset=utf-8", shop.html(n).encode(), None) for n in (1, 2, 3)
    ]
    assert pickle.loads(pickle.dumps(captures)) == captures


def test_failures_are_reported_in_place_as_the_command_does(shop, warc_record, command, tmp_path):
    good = warc_record("https://shop.example/", shop.html(1).encode())
    deep = warc_record("https://deep.example/", b"<div>" * 3000)
    path = tmp_path / "mixed.warc"
    path.write_bytes(good + b"WARC/1.0\r\nContent-Length: many\r\n\r\n" + deep + good)

    pages = list(refrain.extract_warc(path))
    assert [page.get("error", {}).get("kind") for page in pages] == [None, "damaged_input", "too_deep", None]
    assert pages == [json.loads(line) for line in command(path).splitlines()]
    assert [page.error and page.error.kind for page in refrain.read_warc(path)] == [None, "damaged_input", None, None]


def test_a_template_applies_to_each_page(shop, write_warc, tmp_path):
    menu = refrain.learn_template(shop.html(1), all=True, list=2)
    pages = refrain.extract_warc(write_warc(tmp_path / "shop.warc"), template=menu)
    assert [page["lists"][0]["records"][0]["text"] for page in pages] == ["Home"] * 3


@pytest.mark.parametrize("read", [refrain.read_warc, refrain.extract_warc])
def test_a_missing_file_raises(tmp_path, read):
    with pytest.raises(refrain.Error, match="missing.warc") as raised:
        list(read(tmp_path / "missing.warc"))
    assert raised.value.kind == "io"


def test_a_bad_option_raises_rather_than_failing_each_page(write_warc, tmp_path):
    with pytest.raises(refrain.Error, match="klingon"):
        refrain.extract_warc(write_warc(tmp_path / "shop.warc"), encoding="klingon")
