"""A page that tries every way to run and to load does neither. All its addresses are on a server of the test's."""
import json
import re
import socketserver
import threading
import time

import pytest

SETTLE = 1.3  # Seconds; the page's refresh is due after one.

CLICK_ALL = """inFrame => {
  const page = inFrame ? document.querySelector('iframe').contentDocument : document;
  for (const one of page.querySelectorAll('*')) {
    one.dispatchEvent(new MouseEvent('click', {bubbles: true, cancelable: true}));
  }
}"""


@pytest.fixture
def server(browser):
    """Notes each connection, even one that sends nothing."""
    class Note(socketserver.BaseRequestHandler):
        def handle(self):
            self.server.connections += 1

    with socketserver.TCPServer(("127.0.0.1", 0), Note) as listening:
        listening.connections = 0
        threading.Thread(target=listening.serve_forever, args=(0.02,), daemon=True).start()
        browser.set_offline(False)
        yield listening
        listening.shutdown()


@pytest.fixture
def hostile(server, root, tmp_path):
    path = tmp_path / "<img src=name>&\".html"
    path.write_text((root / "fixtures/report/hostile.html").read_text().replace("PORT", str(server.server_address[1])))
    return path


def assert_nothing_happened(browser, server):
    time.sleep(SETTLE)
    assert browser.run("() => [window.ran ?? null, location.protocol]") == [None, "file:"]
    assert server.connections == 0
    urls = [request["request"]["url"] for request in browser.seen("Network.requestWillBeSent")]
    assert [url for url in urls[1:] if not url.startswith("data:")] == []


def test_the_report_runs_and_loads_nothing(browser, show, refrain, server, hostile):
    show(refrain("--format", "html", "--all", hostile))
    browser.wait_for_copy()
    for _ in ("one look", "the other"):
        browser.run(CLICK_ALL, True)
        browser.run("() => document.querySelectorAll('td, .look input').forEach(one => one.click())")
    assert_nothing_happened(browser, server)
    assert browser.seen("Runtime.exceptionThrown") == []
    assert [entry for entry in browser.seen("Log.entryAdded") if entry["entry"]["source"] == "security"] == []


def test_hostile_text_is_shown_as_it_is(browser, show, refrain, hostile):
    show(refrain("--format", "html", hostile))
    browser.wait_for_copy()
    cells = browser.run("() => [...document.querySelectorAll('td')].map(cell => cell.textContent)")
    assert "</td></table><script>top.ran = 'text'</script> is only text here." in cells
    assert any(cell.startswith("&lt;b&gt; stays escaped once") for cell in cells)
    assert browser.run("() => document.querySelector('h1').textContent") == str(hostile)
    selector = json.loads(refrain("--format", "jsonl", hostile))["lists"][0]["selector"]
    assert browser.run("() => document.querySelector('.selector code').textContent") == selector
    assert browser.run("() => [document.scripts.length, document.images.length, document.links.length]") == [1, 0, 0]


def test_the_copy_is_inert_without_its_sandbox_and_policy(browser, show, refrain, server, hostile):
    show(refrain("--format", "html", hostile))
    browser.wait_for_copy()
    copy, policies = re.subn("<meta http-equiv[^>]*>", "", browser.run("() => document.querySelector('iframe').srcdoc"))
    assert policies == 1 and "data-refrain-look=own>" in copy
    show(copy)
    browser.run(CLICK_ALL, False)
    assert_nothing_happened(browser, server)


def test_the_sandbox_and_policy_stop_what_sanitising_might_miss(browser, show, refrain, server, hostile):
    show(refrain("--format", "html", hostile))
    browser.wait_for_copy()
    missed = f"<script>top.ran = 1</script><img src=http://127.0.0.1:{server.server_address[1]}/ onerror='top.ran = 2'>"
    browser.run("""missed => new Promise(resolve => {
      document.body.insertAdjacentHTML('beforeend', missed);
      Object.assign(document.querySelector('iframe'), {onload: () => setTimeout(resolve, 300), srcdoc: missed});
    })""", missed)
    assert browser.run("() => window.ran ?? null") is None
    assert server.connections == 0


def test_the_page_itself_would_be_caught(browser, show, server, hostile):
    show(re.sub("<meta http-equiv[^>]*>", "", hostile.read_text()))
    assert browser.run("() => window.ran")
    assert server.connections > 10
    show("")
