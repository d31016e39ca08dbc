"""Write the last run of the benchmark into its page, between the markers, and draw the chart."""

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
    return _MARKED.sub(lambda at: f"{at[1]}\n{TABLES[at['name']](results)}\n\n{at[3]}", page)


def main():
    parser = argparse.ArgumentParser("python -m tests.benchmarks.publish", description=__doc__)
    stored.add_file_option(parser)
    parser.add_argument("--page", type=Path, default=DOCS / "explanation/benchmark.md")
    options = parser.parse_args()
    results = stored.read(options.results)
    if disputed := stored.contradictions(results):
        sys.exit("\n".join(["Nothing was written, because of these answers:", *disputed]))
    try:
        page, picture = filled(options.page.read_text("utf-8"), results), chart(races(results))
    except NotMeasuredError as part:
        sys.exit(f"Nothing was written. Run `python -m tests.benchmarks {part}` first.")
    options.page.write_text(page, "utf-8")
    options.page.with_suffix(".svg").write_text(picture, "utf-8")
    print(f"Wrote {options.page} and its chart.")


if __name__ == "__main__":
    main()
