#!/usr/bin/python3
"""What a call from Python costs beyond the engine's work inside it, and how soon Ctrl-C is answered.

Run it with PYTHONPATH=build/python. The network has a million edges in five SciPy matrices.
"""
import os
import signal
import threading
import time
from typing import Any

import numpy
import scipy.sparse

import lamina

NODES, GROUPS, LAYERS, EDGES = 100_000, 100, 5, 1_000_000


def planted_layer(seed: int) -> Any:
    chance = numpy.random.default_rng(seed)
    sources, targets = chance.integers(NODES, size=(2, EDGES // LAYERS))
    within = chance.random(len(sources)) < 0.8
    targets[within] = targets[within] // GROUPS * GROUPS + sources[within] % GROUPS
    half = scipy.sparse.csr_matrix((numpy.ones(len(sources)), (sources, targets)), shape=(NODES, NODES))
    return half + half.T


def seconds_to_stop(layers: list[Any], after: float) -> float:
    threading.Timer(after, os.kill, (os.getpid(), signal.SIGINT)).start()
    start = time.perf_counter()
    try:
        lamina.groups(layers, time_limit=60)
    except KeyboardInterrupt:
        pass
    return time.perf_counter() - start - after


def main() -> None:
    layers = [planted_layer(seed) for seed in range(LAYERS)]
    for function in (lamina.groups, lamina.solve):
        start = time.perf_counter()
        seconds = function(layers).details["seconds"]
        call, inside = time.perf_counter() - start, sum(seconds.values())
        print(f"{function.__name__}: {call:.2f} s for {inside:.2f} s inside, {call / inside - 1:.0%} more")
    slowest = max(seconds_to_stop(layers, after) for after in (0.2, 0.7, 2, 4))
    print(f"Ctrl-C is answered within {slowest:.2f} s")


if __name__ == "__main__":
    main()
