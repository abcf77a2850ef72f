"""The Morlet transform in PyWavelets, of all segments in one call."""

from functools import partial

import numpy as np
import pywt
from task import Task, Variants, repeated

PACKAGE = "PyWavelets"


def variants(task: Task) -> Variants:
    s = task.settings
    x = task.read("x", "<f8").reshape(-1, s["Length"])
    scales = 0.8125 * s["Rate"] / np.array(s["Frequencies"])

    def transform(method: str) -> np.ndarray:
        return pywt.cwt(x, scales, "morl", method=method, precision=12)[0].swapaxes(0, 1)

    for method in "conv", "fft":
        yield method, repeated(partial(transform, method))
