"""The report as a reader uses it."""
import json

import pytest

STATE = """() => {
  const page = document.querySelector('.page:not([hidden])');
  const frame = page.querySelector('iframe');
  const chosen = [...frame.contentDocument.querySelectorAll('[data-refrain-chosen]')];
  const box = (chosen[0].getClientRects().length ? chosen[0] : chosen[0].firstElementChild).getBoundingClientRect();
  return {
    row: page.querySelector('tr[aria-current]').rowIndex,
    text: chosen.map(part => part.textContent).join(' '),
    inSight: box.height > 0 && box.top >= 0 && box.top < frame.contentWindow.innerHeight,
    panel: page.querySelector('.record').innerText,
  };
}"""

# The middle of an element's first line, in the tab's coordinates.
POINT = """(selector, inFrame) => {
  const frame = document.querySelector('iframe');
  const target = (inFrame ? frame.contentDocument : document).querySelector(selector);
  target.scrollIntoView({block: 'center'});
  const box = target.getBoundingClientRect();
  const origin = inFrame ? frame.getBoundingClientRect() : {x: 0, y: 0};
  return [origin.x + box.x + 12, origin.y + box.y + 8];
}"""

SHAPES = {
    "one element": ("<ul>{}</ul>", "<li><a href=/{0}>Kettle {0}.</a> <p>Boils {0} cups of water at once</p></li>"),
    "bare siblings": ("<div>{}</div>", "<a href=/{0}>Kettle {0}.</a> Boils {0} cups of water at once<br>"),
    "two rows": ("<table>{}</table>", "<tr><th><a href=/{0}>Kettle {0}.</a><tr><td>Boils {0} cups<td><i>{0} kg</i>"),
    "hidden by a sheet": ("<style>.tab {{ display: none; font: 1em serif }}</style><ul class=tab>{}</ul>",
                          "<li><a href=/{0}>Kettle {0}.</a> <p>Boils {0} cups of water at once</p></li>"),
}


@pytest.fixture
def listing(tmp_path):
    def write(count, shape="one element"):
        frame, record = SHAPES[shape]
        path = tmp_path / f"kettles-{count}.html"
        path.write_text(frame.format("".join(record.format(number) for number in range(1, count + 1))))
        return path

    return write


@pytest.mark.parametrize("shape", SHAPES)
def test_choosing_a_row_shows_its_record(browser, show, refrain, listing, shape):
    show(refrain("--format", "html", listing(60, shape)))
    browser.wait_for_copy()
    assert browser.run(STATE)["row"] == 1
    browser.click(*browser.run(POINT, ".list tbody tr:nth-child(50)", False))
    state = browser.run(STATE)
    assert state["row"] == 50 and state["inSight"]
    assert "Kettle 50." in state["text"] and "Boils 50 cups" in state["text"] and state["text"].count("Kettle") == 1
    assert "Record 50 of 60" in state["panel"] and "/html/body/" in state["panel"]
    browser.press("ArrowDown")
    assert "Kettle 51." in browser.run(STATE)["text"]


def test_choosing_a_record_shows_its_row_even_far_down_a_long_list(browser, show, refrain, listing):
    show(refrain("--format", "html", listing(520)))
    browser.wait_for_copy()
    assert browser.run("() => document.querySelector('.more').textContent") == "Show all 520 records"
    browser.click(*browser.run(POINT, "[data-refrain='0:509']", True))
    assert browser.run(STATE)["row"] == 510
    assert 0 < browser.run("() => document.querySelector('tr[aria-current]').getBoundingClientRect().top") < 900


def test_the_tables_and_outlines_are_those_of_the_result(browser, show, refrain, root):
    page = root / "fixtures/shop.html"
    lists = json.loads(refrain("--all", "--format", "jsonl", page))["lists"]
    show(refrain("--all", "--format", "html", page))
    browser.wait_for_copy()
    cards = browser.run("""() => [...document.querySelectorAll('.list')].map((card, index) => ({
      rank: card.querySelector('.rank').textContent,
      selector: card.querySelector('code').textContent,
      columns: [...card.querySelectorAll('thead b')].map(name => name.textContent),
      rows: [...card.querySelectorAll('tbody tr')].map(row =>
        [...row.querySelectorAll('td')].map(cell => [...cell.querySelectorAll('bdi')].map(part => part.textContent))),
      outlined: [...frames[0].document.querySelectorAll(`[data-refrain^="${index}:"]`)]
        .filter(record => getComputedStyle(record).outlineStyle === 'solid').length,
      explained: card.querySelectorAll('.reasons li').length > 0,
    }))""")
    assert len(cards) == len(lists) > 1
    for rank, (card, one) in enumerate(zip(cards, lists), 1):
        names = [column["name"] for column in one["columns"]]
        values = [[record["fields"].get(name, []) for name in names] for record in one["records"]]
        rows = [[[value] if isinstance(value, str) else value for value in row] for row in values]
        assert card == dict(rank=str(rank), selector=one["selector"], columns=names, rows=rows, outlined=len(rows),
                            explained=True)


def test_the_reader_can_change_the_look(browser, show, refrain, tmp_path, listing):
    page = listing(5)
    page.write_text("<link rel=stylesheet href=lost.css><style>p { color: red }</style><body style='margin: 3px'>"
                    + page.read_text())
    show(refrain("--format", "html", page))
    browser.wait_for_copy()
    look = """() => [getComputedStyle(frames[0].document.querySelector('p')).color,
                     getComputedStyle(frames[0].document.body).marginTop]"""
    plain = browser.run(look)
    browser.click(*browser.run(POINT, ".look", False))
    assert browser.run(look) == ["rgb(255, 0, 0)", "3px"] != plain
    browser.click(*browser.run(POINT, ".look", False))
    assert browser.run(look) == plain


def test_several_inputs_are_pages_of_one_report(browser, show, refrain, listing, tmp_path):
    empty = tmp_path / "empty.html"
    empty.write_text("<p>Nothing to list.")
    show(refrain("--format", "html", listing(5), tmp_path / "missing.html", empty, listing(7)))
    browser.wait_for_copy()
    options = browser.run("() => [...document.querySelector('select').options].map(option => option.text)")
    assert [option.split(" · ")[-1] for option in options] == ["5 records", "failed", "no records", "7 records"]
    assert browser.run("() => frames.length") == 1
    browser.run("""() => Object.assign(document.querySelector('select'), {selectedIndex: 3})
                       .dispatchEvent(new Event('change'))""")
    browser.wait_for_copy()
    assert "Record 1 of 7" in browser.run(STATE)["panel"]


def test_the_report_can_be_read_with_scripts_off(browser, show, refrain, listing):
    browser.call("Emulation.setScriptExecutionDisabled", value=True)
    try:
        show(refrain("--format", "html", listing(5)))
        assert browser.run("() => frames[0].document.querySelectorAll('[data-refrain]').length") == 5
        assert browser.run("() => document.querySelector('[data-ready]')") is None
    finally:
        browser.call("Emulation.setScriptExecutionDisabled", value=False)
