"""Time the engine on a suite, on one thread, and check every packing that it returns.

The suite has one problem document on each line, as cases.py prints them. Its cases
must have whole-number sizes, and no pins, gap, turning or blocked regions. The exit
status is 1 if a packing is invalid, or if two verdicts on a case disagree.
"""

import argparse
import json
import subprocess
import sys
import time
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path
from statistics import geometric_mean
from typing import Any

Pair = tuple[int, int]


@dataclass
class Case:
    name: str
    bin: Pair
    items: list[Pair]
    expect: str | None
    """The verdict that the suite says is right, if it gives one."""


@dataclass
class Answer:
    status: str
    seconds: float
    corners: list[Pair]
    """The bottom-left corner of each item, if the status is "feasible"."""


def read_case(line: str, number: int) -> Case:
    document = json.loads(line)
    name = document.get("name", f"line {number}")

    def size(part: dict[str, Any]) -> Pair:
        width, height = part["width"], part["height"]
        if not isinstance(width, int) or not isinstance(height, int):
            sys.exit(f"{name}: the sizes must be whole numbers")
        return width, height

    has_options = any(document.get(field) for field in ("gap", "rotate", "blocked"))
    if has_options or any("x" in item or item.get("rotate") for item in document["items"]):
        sys.exit(f"{name}: pins, a gap, turning and blocked regions are not supported")
    items = [size(item) for item in document["items"] for _ in range(item.get("count", 1))]
    return Case(name, size(document["bin"]), items, document.get("expect"))


def run_packlab(packlab: str, case: Case, limit: float) -> Answer:
    """Run the engine. The time is its own report, which leaves out starting the process."""
    document = {
        "bin": {"width": case.bin[0], "height": case.bin[1]},
        "items": [{"width": width, "height": height} for width, height in case.items],
    }
    command = [packlab, "solve", "-", "--json", "--threads", "1", "--time-limit", str(limit)]
    # The exit status carries the verdict, so it is often not 0.
    run = subprocess.run(
        command, input=json.dumps(document), text=True, capture_output=True, check=False
    )
    if not run.stdout:
        sys.exit(f"{case.name}: {run.stderr.strip()}")
    answer = json.loads(run.stdout)
    corners = [(item["x"], item["y"]) for item in answer["items"] if "x" in item]
    return Answer(answer["status"], answer["seconds"], corners)


def run_cp_sat(case: Case, limit: float) -> Answer:
    """Run CP-SAT with one worker. The time leaves out building the model."""
    # Imported here so that the rest of the script works without OR-Tools.
    from ortools.sat.python import cp_model

    if any(width > case.bin[0] or height > case.bin[1] for width, height in case.items):
        return Answer("infeasible", 0.0, [])
    model = cp_model.CpModel()
    starts, spans = [], []
    for axis, side in enumerate(case.bin):
        lengths = [item[axis] for item in case.items]
        starts.append([model.new_int_var(0, side - length, "") for length in lengths])
        pairs = zip(starts[axis], lengths, strict=True)
        spans.append([model.new_fixed_size_interval_var(at, length, "") for at, length in pairs])
        # The items that a line across this axis meets must fit the bin's other side.
        # No-overlap implies this, but stating it lets CP-SAT prune more.
        breadths = [item[1 - axis] for item in case.items]
        model.add_cumulative(spans[axis], breadths, case.bin[1 - axis])
    model.add_no_overlap_2d(spans[0], spans[1])
    # Identical items can swap places, so keep them in order of x.
    for first, second in combinations(range(len(case.items)), 2):
        if case.items[first] == case.items[second]:
            model.add(starts[0][first] <= starts[0][second])

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = limit
    started = time.perf_counter()
    status = solver.solve(model)
    seconds = time.perf_counter() - started
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        corners = [(solver.value(x), solver.value(y)) for x, y in zip(*starts, strict=True)]
        return Answer("feasible", seconds, corners)
    return Answer("infeasible" if status == cp_model.INFEASIBLE else "unknown", seconds, [])


def is_packing(case: Case, corners: list[Pair]) -> bool:
    """Whether these corners put every item inside the bin, with no two overlapping."""
    if len(corners) != len(case.items):
        return False
    rects = [(x, y, x + w, y + h) for (x, y), (w, h) in zip(corners, case.items, strict=True)]
    inside = all(
        x >= 0 and y >= 0 and right <= case.bin[0] and top <= case.bin[1]
        for x, y, right, top in rects
    )
    return inside and not any(
        a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]
        for a, b in combinations(rects, 2)
    )


def faults(case: Case, answers: dict[str, Answer]) -> list[str]:
    found = [
        f"{solver} gave an invalid packing"
        for solver, answer in answers.items()
        if answer.status == "feasible" and not is_packing(case, answer.corners)
    ]
    verdicts = {case.expect, *(answer.status for answer in answers.values())}
    if {"feasible", "infeasible"} <= verdicts:
        found.append("the verdicts disagree")
    return found


def print_summary(results: list[dict[str, Answer]], limit: float) -> None:
    times = {}
    for solver in results[0]:
        answers = [result[solver] for result in results]
        statuses = [answer.status for answer in answers]
        counts = [f"{statuses.count(it)} {it}" for it in ("feasible", "infeasible", "unknown")]
        # An undecided case counts as the whole limit.
        seconds = [limit if it.status == "unknown" else it.seconds for it in answers]
        times[solver] = seconds
        print(
            f"{solver}: {', '.join(counts)}; "
            f"{sum(seconds):.3f} s in all, slowest {max(seconds):.3f} s"
        )
    if "CP-SAT" in times:
        # Times below 0.1 ms are mostly noise, so they count as 0.1 ms in a ratio.
        pairs = zip(times["CP-SAT"], times["packlab"], strict=True)
        ratios = [max(theirs, 1e-4) / max(ours, 1e-4) for theirs, ours in pairs]
        print(
            f"CP-SAT's time / packlab's: geometric mean {geometric_mean(ratios):.1f}; "
            f"packlab is slower on {sum(ratio < 1 for ratio in ratios)}"
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("packlab", help="the packlab program")
    parser.add_argument("suite", type=Path, help="a file with one case on each line")
    parser.add_argument("--limit", type=float, default=10, help="seconds for a case (10)")
    parser.add_argument("--cp-sat", action="store_true", help="also run OR-Tools CP-SAT")
    args = parser.parse_args()

    lines = args.suite.read_text(encoding="utf-8").splitlines()
    cases = [read_case(line, number) for number, line in enumerate(lines, 1) if line.strip()]
    if not cases:
        sys.exit(f"{args.suite} has no cases")
    results, has_faults = [], False
    for case in cases:
        answers = {"packlab": run_packlab(args.packlab, case, args.limit)}
        if args.cp_sat:
            answers["CP-SAT"] = run_cp_sat(case, args.limit)
        results.append(answers)
        wrong = faults(case, answers)
        has_faults |= bool(wrong)
        cells = [f"{solver} {it.status:10}{it.seconds:9.4f} s" for solver, it in answers.items()]
        print(f"{case.name:24}", *cells, *wrong, sep="  ", flush=True)
    print_summary(results, args.limit)
    sys.exit(int(has_faults))


if __name__ == "__main__":
    main()
