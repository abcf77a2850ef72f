"""Filters and spectrograms in SciPy."""

import os
from functools import partial
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy import fft, signal
from task import Task, Variants, repeated

PACKAGE = "scipy"


def filters(x: np.ndarray, s: dict[str, Any]) -> Variants:
    sections = signal.butter(s["Order"], [s["Low"], s["High"]], "band", fs=s["Rate"], output="sos")
    yield "sosfiltfilt", repeated(lambda: signal.sosfiltfilt(sections, x))


def spectrograms(x: np.ndarray, s: dict[str, Any]) -> Variants:
    rate, length, hop, points, bins = (s[k] for k in ("Rate", "Length", "Hop", "Points", "Bins"))
    hann = signal.windows.hann(length, sym=True)
    taper = hann / np.sqrt(rate * np.sum(hann**2))
    frames = sliding_window_view(x, length)[::hop]
    real = not s["Complex"]
    folded = np.where(real & (2 * np.arange(bins) % points != 0), 2.0, 1.0)

    def spectrogram() -> np.ndarray:
        power = signal.spectrogram(x, rate, hann, length, length - hop, points, return_onesided=real)
        return power[2][:bins].T

    def by_blocks(transform: Any, size: int) -> np.ndarray:
        power = np.empty((len(frames), bins))
        for i in range(0, len(frames), size):
            block = frames[i : i + size] - frames[i : i + size].mean(1, keepdims=True)
            block *= taper
            z = transform(block)[:, :bins]
            np.multiply(z.real**2 + z.imag**2, folded, out=power[i : i + size])
        return power

    yield "spectrogram", repeated(spectrogram)
    transforms: dict[str, Any] = {
        f"FFT, workers={n}": partial(fft.rfft if real else fft.fft, n=points, workers=n)
        for n in {1, len(os.sched_getaffinity(0))}
    }
    if 4 * bins < points:
        roots = np.exp(-2j * np.pi / points * np.outer(np.arange(length), np.arange(bins)))
        transforms["ZoomFFT"] = signal.ZoomFFT(length, [0, bins], bins, fs=points)
        transforms["matrix product"] = lambda block: block @ roots
    for name, transform in transforms.items():
        for size in 64, 512:
            yield f"{name}, by {size}", repeated(partial(by_blocks, transform, size))


def variants(task: Task) -> Variants:
    x = task.read("x", "<c16" if task.settings.get("Complex") else "<f8")
    return {"filter": filters, "stft": spectrograms}[task.kind](x, task.settings)
