"""Run the benchmark, or the named parts of it, and keep the results in a file.

Then `python -m tests.benchmarks.targets` judges them, and `python -m tests.benchmarks.publish`
writes them into the docs.
"""

import argparse
import inspect
import sys
import time

from tests.benchmarks import results
from tests.benchmarks.cases import MissingDataError
from tests.benchmarks.parts import PARTS
from tests.benchmarks.timing import warm_up


def main():
    parser = argparse.ArgumentParser("python -m tests.benchmarks", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(PARTS))
    parser.add_argument(
        "--seeds", type=_seeds, help="such as 0-49 or 3,17; the other seeds' results are kept"
    )
    results.add_file_option(parser)
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"there is no part {unknown.pop()!r}")
    warm_up()
    for part in options.parts or PARTS:
        start = time.perf_counter()
        try:
            _run(part, options.seeds, options.results)
            print(f"{part} took {time.perf_counter() - start:.0f} s")
        except MissingDataError as missing:
            print(f"{part} is skipped: {missing}")
    print(f"The results are in {options.results}.")
    sys.exit("\n".join(results.contradictions(results.read(options.results))) or 0)


def _run(part, seeds, path):
    """Each record is saved as it comes, so that Ctrl-C loses none."""
    measure, records, arguments = PARTS[part], [], ()
    if seeds and "seeds" in inspect.signature(measure).parameters:
        earlier = results.records_of(results.read(path), part)
        records, arguments = [each for each in earlier if each["seed"] not in seeds], (seeds,)
    for record in measure(*arguments):
        records.append(record)
        results.write_part(path, part, records)
        times = (f"{key} {record[key]:.3f}" for key in record if key.endswith("seconds"))
        print(f"{part}: {results.title(record)}:", *times, flush=True)


def _seeds(text):
    spans = (span.split("-") for span in text.split(","))
    return [seed for ends in spans for seed in range(int(ends[0]), int(ends[-1]) + 1)]


if __name__ == "__main__":
    main()
