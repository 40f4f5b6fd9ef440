import json
import subprocess
import sys


def test_the_spider_reads_a_whole_listing(root, shop, site, tmp_path):
    output = tmp_path / "records.jsonl"
    spider = [sys.executable, "-m", "scrapy", "runspider", root / "tools/examples/spider.py"]
    settings = ["-s", "TELNETCONSOLE_ENABLED=False", "-s", "LOG_LEVEL=WARNING"]
    subprocess.run([*spider, "-a", f"url={site}/1.html", "-O", output, *settings], check=True, timeout=300)

    records = [json.loads(line) for line in output.read_text(encoding="utf-8").splitlines()]
    assert sorted((record["title"], record["link"], record["price"]) for record in records) == sorted(
        (title, site + path, price) for title, path, price in shop.all_products()
    )
