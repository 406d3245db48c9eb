#!/usr/bin/env python3
"""Total the test cases in the JSON logs of `meson test`: count_tests.py LOG..."""
import json
import sys
from collections import Counter
from pathlib import Path


def count(program: dict[str, str]) -> Counter[str]:
    """The cases of one test program, from its TAP output."""
    cases: Counter[str] = Counter()
    for line in program.get("stdout", "").splitlines():
        if line.startswith(("ok ", "not ok ")):
            good = "passed" if line.startswith("ok ") else "failed"
            cases["skipped" if "# SKIP" in line.upper() else good] += 1
    if program["result"] not in ("OK", "SKIP") and not cases["failed"]:
        cases["failed"] = 1  # it crashed or timed out
    return cases


def main(logs: list[str]) -> int:
    total: Counter[str] = Counter()
    for log in logs:
        for line in Path(log).read_text("utf-8").splitlines():
            total += count(json.loads(line))
    skipped = f", {total['skipped']} skipped" if total["skipped"] else ""
    print(f"{total['passed']} passed, {total['failed']} failed{skipped}")
    return 0 if total["passed"] and not total["failed"] else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
