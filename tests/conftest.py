"""What the Python-driven tests share: a small paginated shop, and the release build."""

import os
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent


class Shop:
    """Three pages of five products, linked by rel=next."""

    pages = 3
    goods = ["Kettle", "Toaster", "Crêpe pan", "Teapot", "Whisk"]

    def products(self, number):
        """The title, path and price of each product on a page."""
        return [
            (f"{good}, series {number}", f"/p/{number}-{index}", f"${10 * number + index}.50")
            for index, good in enumerate(self.goods)
        ]

    def all_products(self):
        return [product for number in range(1, self.pages + 1) for product in self.products(number)]

    def html(self, number, charset="utf-8"):
        items = "".join(
            f'<li class="product"><h2><a href="{path}">{title}</a></h2><span class="price">{price}</span></li>'
            for title, path, price in self.products(number)
        )
        menu = "".join(f'<li><a href="/{name}">{name}</a></li>' for name in ["Home", "Offers", "About", "Help"])
        pager = f'<a rel="next" href="/{number + 1}.html">Next</a>' if number < self.pages else ""
        meta = f'<meta charset="{charset}">' if charset else ""
        return f"<!doctype html>{meta}<title>Shop</title><nav><ul>{menu}</ul></nav><main><ul>{items}</ul></main>{pager}"


@pytest.fixture(scope="session")
def shop():
    return Shop()


@pytest.fixture(scope="session")
def site(shop, tmp_path_factory):
    """The origin of a loopback server that has the shop at /1.html, /2.html and /3.html."""
    folder = tmp_path_factory.mktemp("site")
    for number in range(1, shop.pages + 1):
        (folder / f"{number}.html").write_text(shop.html(number), encoding="utf-8")
    handler = partial(SimpleHTTPRequestHandler, directory=folder)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server, pytest.MonkeyPatch.context() as patch:
        patch.setenv("no_proxy", "127.0.0.1")
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def build():
    return ROOT / os.environ.get("REFRAIN_BUILD_DIR", "build")
