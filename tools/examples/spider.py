"""scrapy runspider tools/examples/spider.py -a url=https://shop.example/ -O records.jsonl"""

from collections.abc import Iterator

import refrain
import scrapy


class ListingSpider(scrapy.Spider):
    name = "listing"
    url: str

    def start_requests(self) -> Iterator[scrapy.Request]:
        yield scrapy.Request(self.url)

    def parse(self, response: scrapy.http.Response) -> Iterator[refrain.Row | scrapy.Request]:
        page = refrain.extract(response.text, url=response.url)
        yield from refrain.rows(page)
        if next_page := page.get("next"):
            yield response.follow(next_page)
