"""Times one Python implementation on the workloads named, and prints rows of bench.csv."""

import importlib
import re
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from math import hypot

from workloads import PUT_PATHS, STEPS, STEPS_OF, Pricer

SECONDS_PER_RUN = 0.1
TIMED_RUNS = 7

# A fit is one job of a given size. SciPy can spend a whole run's time on scrambling a few points.
FIXED_PATHS = {"exercise": PUT_PATHS, "bridge": 2**19, "components": 2**19}


def run(
    pricer: Pricer, paths: int, threads: int, seed: int
) -> tuple[float, list[tuple[float, float]]]:
    with ThreadPoolExecutor(threads) as pool:
        start = time.perf_counter()
        seeds = range(seed * threads + 1, (seed + 1) * threads + 1)
        parts = list(pool.map(pricer, [paths // threads] * threads, seeds))
        return time.perf_counter() - start, parts


def paths_for(pricer: Pricer, threads: int, fixed_paths: int | None) -> int:
    """Warms the pricer up, too."""
    paths = fixed_paths or 4096
    run(pricer, paths, threads, 0)
    while not fixed_paths and run(pricer, paths, threads, 0)[0] < SECONDS_PER_RUN / 1.5:
        paths *= 2
    return paths


def main(name: str, pattern: str) -> None:
    peer = importlib.import_module(f"{name}_pricers")
    entries = []
    for workload, pricer in peer.PRICERS.items():
        if re.fullmatch(pattern, workload):
            for threads in peer.THREADS[: 1 if workload == "exercise" else None]:
                paths = paths_for(pricer, threads, FIXED_PATHS.get(workload))
                entries.append((workload, pricer, paths, threads))
    # In rotation, so that a slow spell of the machine does not fall on one workload.
    rounds = [
        [run(pricer, paths, threads, seed) for _, pricer, paths, threads in entries]
        for seed in range(1, TIMED_RUNS + 1)
    ]
    for (workload, _, paths, threads), *runs in zip(entries, *rounds, strict=True):
        prices, errors = zip(*(part for _, parts in runs for part in parts), strict=True)
        best = 1e9 * min(seconds for seconds, _ in runs) / paths / STEPS_OF.get(workload, STEPS)
        price, error = sum(prices) / len(prices), hypot(*errors) / len(errors)
        print(f"{workload},{name},{threads},{best},{price},{error}")


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2])
