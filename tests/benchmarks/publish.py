"""Write the last run of the benchmark into its page, between the markers, and draw the chart.

A table whose parts were not run stays as it is, and is named.
"""

import argparse
import re
import sys
from pathlib import Path

from tests.benchmarks import results as stored
from tests.benchmarks.chart import chart
from tests.benchmarks.tables import TABLES, NotMeasuredError, races
from tests.docs.pages import DOCS

_MARKED = re.compile(r"(<!-- measured: (?P<name>[\w ]+) -->\n).*?(<!-- end -->)", re.DOTALL)


def filled(page, results):
    def table_at(marked):
        try:
            table = TABLES[marked["name"]](results)
        except NotMeasuredError as part:
            print(f"The table {marked['name']!r} stays as it is: {part} was not run.")
            return marked[0]
        return f"{marked[1]}\n{table}\n\n{marked[3]}"

    return _MARKED.sub(table_at, page)


def main():
    parser = argparse.ArgumentParser("python -m tests.benchmarks.publish", description=__doc__)
    stored.add_file_option(parser)
    parser.add_argument("--page", type=Path, default=DOCS / "explanation/benchmark.md")
    options = parser.parse_args()
    results = stored.read(options.results)
    if disputed := stored.contradictions(results):
        sys.exit("\n".join(["Nothing was written, because of these answers:", *disputed]))
    page = filled(options.page.read_text("utf-8"), results)
    options.page.write_text(page, "utf-8")
    print(f"Wrote {options.page}.")
    try:
        picture = chart(races(results))
    except NotMeasuredError as part:
        print(f"The chart stays as it is: {part} was not run.")
    else:
        options.page.with_suffix(".svg").write_text(picture, "utf-8")


if __name__ == "__main__":
    main()
