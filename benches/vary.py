#!/usr/bin/env python3
"""Rewrite a suite so that each case looks different but keeps its verdict.

It reads the suite from standard input, one problem document on each line, and prints
the new one. The cases must have no pins, gap, turning or blocked regions.
"""

import argparse
import json
import random
import sys


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "way",
        choices=["transposed", "shuffled", "scaled"],
        help="exchange x and y, reorder the items, or multiply widths by 1,000 and heights by 7",
    )
    way = parser.parse_args().way

    random.seed(0)
    for line in sys.stdin:
        case = json.loads(line)
        case["items"] = [
            dict(item, count=1) for item in case["items"] for _ in range(item.get("count", 1))
        ]
        if way == "shuffled":
            random.shuffle(case["items"])
        for size in [case["bin"], *case["items"]]:
            width, height = size["width"], size["height"]
            size["width"], size["height"] = {
                "transposed": (height, width),
                "shuffled": (width, height),
                "scaled": (1000 * width, 7 * height),
            }[way]
        print(json.dumps(case))


if __name__ == "__main__":
    main()
