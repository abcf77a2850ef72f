"""A DCA1000 capture to chest phase in NumPy, which averages the chirps before its FFT."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from task import Task, Variants, repeated

PACKAGE = "numpy"
BLOCK = 2  # frames that are summed at once, within the cache

# Blocks are [frames, chirps of all receivers, words].
Blocks = Iterator[np.ndarray]


def mapped(path: Path, shape: tuple[int, int]) -> Blocks:
    capture = np.asarray(np.memmap(path, "<i2", "r")).reshape(-1, *shape)
    for i in range(0, len(capture), BLOCK):
        yield capture[i : i + BLOCK]


def streamed(path: Path, shape: tuple[int, int]) -> Blocks:
    block = np.empty((BLOCK, *shape), "<i2")
    with path.open("rb", buffering=0) as file:
        while size := file.readinto(block.data):
            yield block[: size // block[0].nbytes]


def integer_sum(block: np.ndarray) -> np.ndarray:
    return block.sum(1, dtype="i4")


def blas_sum(block: np.ndarray) -> np.ndarray:
    """Exact for up to 512 chirps, whose sum fits float32's 24 bits."""
    return np.ones(block.shape[1], "f4") @ block.astype("f4")


def sliding(values: np.ndarray, window: int) -> np.ndarray:
    """Return the sum of the last window rows, or of as many as there are."""
    sums = values.cumsum(0)
    sums[window:] = sums[window:] - sums[:-window]
    return sums


def track(profiles: np.ndarray, window: int, votes: int) -> np.ndarray:
    """Return the unwrapped phase of the bin that dsp.Tracker follows."""
    phase, magnitude = np.angle(profiles), np.abs(profiles)
    m, p = magnitude - magnitude[0], phase - phase[0]
    frames = np.arange(len(profiles))
    count = np.minimum(frames + 1, window)[:, None]
    sum_m, sum_p = sliding(m, window), sliding(p, window)
    mm = sliding(m * m, window) - sum_m * sum_m / count
    pp = sliding(p * p, window) - sum_p * sum_p / count
    mp = sliding(m * p, window) - sum_m * sum_p / count
    best = (mp * mp / np.maximum(mm * pp, 1e-300)).argmax(1)
    tally = sliding(best[:, None] == np.arange(profiles.shape[1]), votes)
    chosen, followed = 0, []
    for frame, leader in enumerate(tally.argmax(1).tolist()):
        if leader != chosen and tally[frame, leader] > tally[frame, chosen]:
            chosen = leader
        followed.append(chosen)
    return np.unwrap(phase[frames, followed])


def chest_phase(task: Task, read: Callable[..., Blocks], add: Callable[..., Any]) -> np.ndarray:
    layout, tracker = task.settings["Layout"], task.settings["Tracker"]
    samples, chirps = layout["Samples"], layout["Chirps"] * layout["Receivers"]
    sums = np.concatenate([add(block) for block in read(task.folder / "x", (chirps, 2 * samples))])
    # Two lanes hold I(n), I(n+1), Q(n), Q(n+1).
    pairs = sums.reshape(-1, samples // 2, 2, 2).swapaxes(2, 3).astype("f8", order="C")
    profiles = np.fft.fft(pairs.reshape(len(sums), -1).view("c16") * (np.blackman(samples) / chirps))
    searched = profiles[:, tracker["First"] : tracker["Last"] + 1]
    phase = track(searched, tracker["Window"], tracker["Votes"])[tracker["Window"] :]
    return phase - phase[0]


def variants(task: Task) -> Variants:
    for read in mapped, streamed:
        for name, add in ("integer sum", integer_sum), ("sum by BLAS", blas_sum):
            yield f"{read.__name__}, {name}", repeated(partial(chest_phase, task, read, add))
