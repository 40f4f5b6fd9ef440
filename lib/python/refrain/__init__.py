"""Refrain turns a web page into tables of its records.

>>> page = refrain.extract(html, url="https://shop.example/")
>>> refrain.rows(page)[0]
{'title': 'Kettle', 'link': 'https://shop.example/kettle', 'price': '$24.00'}

`refrain.dask` spreads many WARC files over a cluster.
"""

from .archives import Capture, extract_warc, read_warc
from .errors import Error
from .options import Limits
from .pages import extract
from .results import Column, Page, Record, RecordList, Row, rows, to_dataframe
from .templates import Template, learn_template

__all__ = [
    "Capture",
    "Column",
    "Error",
    "Limits",
    "Page",
    "Record",
    "RecordList",
    "Row",
    "Template",
    "extract",
    "extract_warc",
    "learn_template",
    "read_warc",
    "rows",
    "to_dataframe",
]
