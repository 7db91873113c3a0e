"""Print a suite of cases for the other scripts: one problem document on each line.

docs/BENCHMARKS.md says where the published cases come from.
"""

import argparse
import json
import subprocess
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Case = dict[str, Any]


def quilts(packlab: str) -> Iterator[Case]:
    """Yield the quilts with sides 14 to 58, each without its smallest squares."""
    for side in range(14, 59):
        document = subprocess.check_output([packlab, "generate", "quilt", str(side)])
        yield {"name": f"quilt-{side}", "expect": "feasible", **json.loads(document)}


def published(path: Path) -> Case:
    """Convert one JSON file of the OR-Datasets collection to a problem document."""
    source = json.loads(path.read_text(encoding="utf-8"))
    sheet = source["Objects"][0]
    return {
        "name": source["Name"],
        "bin": {"width": sheet["Length"], "height": sheet["Height"]},
        "items": [
            {"width": item["Length"], "height": item["Height"], "count": item["Demand"]}
            for item in source["Items"]
        ],
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(dest="command", required=True)
    command = commands.add_parser("quilts", help="the built-in quilts")
    command.add_argument("packlab", help="the packlab program")
    command = commands.add_parser("published", help="cases from OR-Datasets")
    command.add_argument("files", nargs="+", type=Path, help="its JSON files")
    args = parser.parse_args()

    is_quilts = args.command == "quilts"
    for case in quilts(args.packlab) if is_quilts else map(published, args.files):
        print(json.dumps(case))


if __name__ == "__main__":
    main()
