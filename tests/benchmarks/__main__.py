"""Run the benchmark, or the named parts of it, and print a Markdown table."""

import argparse

from tests.benchmarks.families import instance
from tests.benchmarks.measures import MEASURES
from tests.benchmarks.timing import time_trgam

VERDICTS = {True: "met", False: "**missed**", None: ""}


def main():
    parser = argparse.ArgumentParser("python -m tests.benchmarks", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(MEASURES))
    parts = parser.parse_args().parts or list(MEASURES)
    if unknown := set(parts) - set(MEASURES):
        parser.error(f"there is no part {unknown.pop()!r}")
    time_trgam(instance("uniform", 50, 5, seed=0))  # imports are timed for nobody
    print("| Work | Target | Result | |\n|---|---|---|---|")
    for part in parts:
        for work, target, result, is_met in MEASURES[part]():
            print(f"| {work} | {target} | {result} | {VERDICTS[is_met]} |", flush=True)


if __name__ == "__main__":
    main()
