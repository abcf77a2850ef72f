"""Serve the driver for one peer: python worker.py PEER. ../worker.go has the protocol."""

import importlib
import json
import os
import sys
import time
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np
from task import Run, Task, Variants

TRIAL_SECONDS = 0.3


def timed(run: Run, count: int) -> tuple[float, Any]:
    """Return the seconds of one operation, and its answer."""
    start = time.perf_counter()
    answer = run(count)
    return (time.perf_counter() - start) / count, answer


def fastest(variants: Variants) -> tuple[float, str, Run, Any]:
    """Try each variant, and return the best one's seconds, name, run and answer."""
    best: tuple[float, str, Run, Any] | None = None
    start = time.process_time()
    for name, run in variants:
        seconds, answer = timed(run, 1)
        spent = seconds
        while spent < TRIAL_SECONDS:
            count = max(1, int(TRIAL_SECONDS / 3 / seconds))
            again = timed(run, count)[0]
            seconds, spent = min(seconds, again), spent + count * again
        cost, start = time.process_time() - start, time.process_time()
        print(f"{name}: {seconds:.3g} s (the trial took {cost:.1f} CPU s)", file=sys.stderr)
        if best is None or seconds < best[0]:
            best = seconds, name, run, answer
    assert best is not None
    return best


def main(name: str) -> None:
    # Libraries print, so the replies get the standard output to themselves.
    replies = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    sys.dont_write_bytecode = False  # pip compiled nothing, so keep what is imported
    peer = importlib.import_module("peer_" + name.replace("-", "_"))
    for line in sys.stdin:
        request = json.loads(line)
        if task := request.get("Task"):
            print(f"== {task['Name']}, {name}", file=sys.stderr)
            given = Task(task["Kind"], task["Settings"], Path(request["Folder"]))
            seconds, variant, run, answer = fastest(peer.variants(given))
            np.asarray(answer, "<f8").tofile(request["Answer"])
            reply: dict[str, Any] = {"Variant": variant, "Version": version(peer.PACKAGE)}
        else:
            seconds = timed(run, max(1, round(request["Seconds"] / seconds)))[0]
            reply = {"Seconds": seconds}
        print(json.dumps(reply), file=replies, flush=True)


if __name__ == "__main__":
    main(sys.argv[1])
