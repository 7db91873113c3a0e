"""Sums up `packlab compare` over a suite: a file with one problem document on each line.

usage: compare.py PACKLAB SUITE.jsonl
"""

import json
import subprocess
import sys
from statistics import geometric_mean, median

METHODS = ["mv", "lmao", "tsbp"]

packlab, suite = sys.argv[1:]
cases = []
for line in open(suite, encoding="utf-8"):
    run = subprocess.run([packlab, "compare", "-", "--json"], input=line, text=True, capture_output=True, check=True)
    case = {result["method"]: result for result in json.loads(run.stdout)["results"]}
    expected = json.loads(line).get("expect")
    verdicts = {result["status"] for result in case.values()} - {"unknown"}
    assert len(verdicts | ({expected} & {"feasible", "infeasible"})) <= 1, line
    cases.append(case)
    print(json.loads(line).get("name"), json.dumps(case), file=sys.stderr, flush=True)


def decided(case, method):
    return case[method]["status"] != "unknown"


for method in METHODS:
    verdicts = [case[method]["status"] for case in cases]
    seconds = sum(case[method]["seconds"] for case in cases)
    print(f"{method}: {verdicts.count('feasible')} feasible, {verdicts.count('infeasible')} infeasible "
          f"of {len(cases)}, {seconds:.1f} s in all")
for slow, fast in zip(METHODS, METHODS[1:]):
    # A run that was cut short counts as the time limit, which understates its time.
    either = [case for case in cases if decided(case, slow) or decided(case, fast)]
    times = [case[slow]["seconds"] / case[fast]["seconds"] for case in either]
    print(f"{slow} / {fast}, on the {len(either)} that either decides: time ratio, geometric mean "
          f"{geometric_mean(times):.2f}, median {median(times):.2f}; {fast} is faster on {sum(t > 1 for t in times)}")
