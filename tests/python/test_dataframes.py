import refrain


def test_a_page_becomes_its_first_list(shop):
    frame = refrain.to_dataframe(refrain.extract(shop.html(1)))
    assert sorted(frame.columns) == ["link", "price", "title"]
    assert frame["price"].tolist() == [price for _, _, price in shop.products(1)]


def test_several_pages_lose_no_column_and_reformat_no_value(shop):
    rows = "".join(f"<tr><td>00{number}<td>Agent {name}" for number, name in enumerate(["Ash", "Birch", "Cedar"]))
    pages = [
        refrain.extract(shop.html(1), "https://shop.example/"),
        refrain.extract("<p>Nothing here", "https://empty.example/"),
        refrain.extract(f"<table><tr><th>code<th>name{rows}</table>", "https://staff.example/"),
    ]
    frame = refrain.to_dataframe(iter(pages))
    assert frame.index.tolist() == ["https://shop.example/"] * 5 + ["https://staff.example/"] * 3
    assert frame["code"].tolist() == [None] * 5 + ["000", "001", "002"]
    assert frame["title"].count() == 5


def test_no_list_is_an_empty_frame():
    assert refrain.to_dataframe(refrain.extract("<p>Hello")).shape == (0, 0)
