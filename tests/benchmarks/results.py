"""The file of results: for each part, its records and the machine that they came from."""

import json
import os
import platform
import re
import tempfile
from collections import defaultdict
from importlib.metadata import version
from pathlib import Path


def add_file_option(parser):
    default = Path(tempfile.gettempdir(), "trgam-benchmark.json")
    parser.add_argument("--results", type=Path, default=default, help="default: %(default)s")


def read(path):
    return json.loads(path.read_text("utf-8")) if path.exists() else {}


def write_part(path, part, records):
    """The other parts stay as they are."""
    results = read(path) | {part: {"machine": _machine(), "records": records}}
    draft = path.with_suffix(".draft")
    draft.write_text(json.dumps(results, indent=1, default=lambda number: number.item()), "utf-8")
    draft.replace(path)


def records_of(results, part):
    return results.get(part, {}).get("records", [])


def grouped(records, *keys):
    """By the values under these keys, joined as a title."""
    groups = defaultdict(list)
    for record in records:
        groups[", ".join(record[key] for key in keys if key in record)].append(record)
    return groups


def contradictions(results):
    """A sentence for each answer of trgam's that a peer or a known optimum disputes."""
    return [
        f"{part}, {title(record)}: trgam has {record['value']}, against {other}"
        for part in results
        for record in records_of(results, part)
        for other in record.get("contradicted_by", ())
    ]


def title(record):
    seed = [f"seed {record['seed']}"] if "seed" in record else []
    return ", ".join([record[key] for key in ("work", "family") if key in record] + seed)


def _machine():
    details = Path("/proc/cpuinfo")
    named = details.exists() and re.search(r"model name\s*: (.+)", details.read_text("utf-8"))
    return (
        f"{os.cpu_count()} cores ({named[1] if named else platform.machine()}), with Python "
        f"{platform.python_version()}, NumPy {version('numpy')}, highspy {version('highspy')} "
        f"and OR-Tools {version('ortools')}"
    )
