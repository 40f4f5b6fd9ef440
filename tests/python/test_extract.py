import json
import pickle
import sys
import threading
from importlib import resources

import pytest
import refrain

URL = "https://shop.example/1.html"


def titles(page):
    return [row["title"] for row in refrain.rows(page)]


def test_rows_hold_the_products(shop):
    page = refrain.extract(shop.html(1), url=URL)
    assert refrain.rows(page) == [
        {"title": title, "link": "https://shop.example" + path, "price": price}
        for title, path, price in shop.products(1)
    ]
    assert page["next"] == "https://shop.example/2.html"


@pytest.mark.parametrize(
    "options, flags",
    [
        ({}, []),
        ({"all": True}, ["--all"]),
        ({"all": True, "list": 2}, ["--all", "--list", "2"]),
        ({"exact": True, "width": "full"}, ["--exact", "--width", "full"]),
        ({"width": 1}, ["--width", "1"]),
    ],
)
def test_result_is_the_commands(root, command, options, flags):
    path = root / "fixtures/shop.html"
    expected = json.loads(command(path, "--base-url", URL, *flags))
    assert refrain.extract(path.read_bytes(), URL, **options) == {**expected, "source": URL}


@pytest.mark.parametrize("kind", [bytes, bytearray, memoryview])
def test_bytes_are_decoded_by_their_meta(shop, kind):
    page = refrain.extract(kind(shop.html(1, "windows-1252").encode("cp1252")))
    assert page["encoding"] == "windows-1252"
    assert "Crêpe pan, series 1" in titles(page)


@pytest.mark.parametrize("options", [{"content_type": "text/html; charset=macintosh"}, {"encoding": "macintosh"}])
def test_the_caller_can_overrule_the_meta(shop, options):
    assert "Crêpe pan, series 1" in titles(refrain.extract(shop.html(1, "koi8-r").encode("mac_roman"), **options))


def test_text_is_not_decoded_again(shop):
    page = refrain.extract(shop.html(1, "koi8-r"), content_type="text/html; charset=gbk")
    assert "Crêpe pan, series 1" in titles(page)


def test_a_lone_surrogate_does_not_lose_the_page(shop):
    found = titles(refrain.extract(shop.html(1).replace("Kettle", "Kettle\udc80")))
    assert len(found) == 5 and found[0].startswith("Kettle\ufffd")


def test_a_page_without_a_list_says_so():
    page = refrain.extract("<p>Hello")
    assert page["lists"] == [] and page["note"]
    assert refrain.rows(page) == []


@pytest.mark.parametrize(
    "options, kind",
    [
        ({"limits": {"depth": 3}}, "too_deep"),
        ({"limits": {"input_bytes": 10}}, "input_too_large"),
        ({"limits": {"height": 3}}, "bad_option"),
        ({"encoding": "klingon"}, "unknown_encoding"),
        ({"width": -1}, "bad_option"),
        ({"width": "wide"}, "bad_option"),
        ({"list": 0}, "bad_option"),
    ],
)
def test_errors_have_a_kind_and_pickle(shop, options, kind):
    with pytest.raises(refrain.Error) as raised:
        refrain.extract(shop.html(1).encode(), **options)
    copy = pickle.loads(pickle.dumps(raised.value))
    assert (type(copy), copy.kind, str(copy)) == (refrain.Error, kind, raised.value.message)


def test_a_path_is_not_taken_for_a_page(root):
    with pytest.raises(TypeError, match="the page itself"):
        refrain.extract(root / "fixtures/shop.html")


def test_results_pickle(shop):
    page = refrain.extract(shop.html(1))
    assert pickle.loads(pickle.dumps(page)) == page


def test_other_threads_run_during_extraction():
    # With so long a switch interval, the waiting thread gets the GIL only if extraction gives it up.
    html = b"<ul>" + b"<li><b>item</b> text</li>" * 2000
    go, ran = threading.Event(), threading.Event()
    thread = threading.Thread(target=lambda: go.wait() and ran.set())
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        thread.start()
        go.set()
        assert any(refrain.extract(html) and ran.is_set() for _ in range(1000))
    finally:
        sys.setswitchinterval(interval)
        thread.join()


def test_types_are_installed():
    assert all((resources.files("refrain") / name).is_file() for name in ["py.typed", "_native.pyi"])
