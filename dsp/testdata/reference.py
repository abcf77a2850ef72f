"""Write reference.json: what SciPy, PyWavelets, NumPy and Pillow make of seeded inputs.

Every entry is a flat list. Matrices go row by row, and complex values as real, imaginary.
"""

import json
from collections.abc import Iterator
from importlib.metadata import version
from pathlib import Path

import numpy as np
import pywt
from numpy.typing import ArrayLike
from PIL import Image
from scipy import interpolate, optimize, signal

Entries = Iterator[tuple[str, ArrayLike]]

rng = np.random.default_rng(1)
X = np.round(2 + np.sin(0.3 * np.arange(101)) + rng.normal(0, 0.5, 101), 3)
Z = X + 1j * X[::-1]
LONG = np.tile(X, 5)


def filters() -> Entries:
    for name, order, edges, kind, rate in [
        ("low5", 5, 2, "low", 25),
        ("high3", 3, 0.5, "high", 10),
        ("band4", 4, [0.1, 2], "band", 256),
        ("band5", 5, [0.1, 2], "band", 10),
    ]:
        sos = signal.butter(order, edges, kind, fs=rate, output="sos")
        yield f"sosfilt/{name}", signal.sosfilt(sos, X[:50])
        yield f"sosfiltfilt/{name}", signal.sosfiltfilt(sos, X[:50])
    yield "detrend", signal.detrend(X[:30])
    for width in (4, 5):
        box = np.ones(width)
        count = np.convolve(np.ones(30), box, "same")
        yield f"movmean/{width}", np.convolve(X[:30], box, "same") / count
    # A Kalman estimate is the last state of the weighted least-squares path so far.
    estimates = []
    for n in range(1, 31):
        steps = np.diff(np.eye(n), axis=0)
        normal = np.eye(n) / 0.1 + steps.T @ steps / 0.01
        estimates.append(np.linalg.solve(normal, X[:n] / 0.1)[-1])
    yield "kalman", estimates


def resampling() -> Entries:
    for x, rate in [(LONG, 10), (LONG, 17), (X[:50], 256)]:
        y = signal.resample_poly(x - x.mean(), rate, 250, padtype="edge")
        yield f"resample/{rate}", y + x.mean()
    spline = interpolate.CubicSpline(np.arange(7), X[:7], bc_type="natural")
    yield "spline", spline(np.arange(61) / 10)
    for n, width in [(90, 30), (101, 17), (10, 25)]:
        # Pillow cuts its kernel at the ends, so it is handed the mirror images too.
        row = np.pad(X[:n], n, "symmetric").astype(np.float32)
        image = Image.fromarray(row[None])
        resized = image.resize((width, 1), Image.Resampling.BICUBIC, (n, 0, 2 * n, 1))
        yield f"resize/{width}", np.asarray(resized)


def spectra() -> Entries:
    yield "periodogram", signal.periodogram(X, 10)[1]
    for name, x, length, points, low, high in [
        ("even", X, 32, 32, 0, 5),
        ("odd", X, 31, 45, 0, 5),
        ("band", X, 41, 1000, 0.4, 0.55),
        ("complex", Z, 34, 68, -1, 2),
    ]:
        window = signal.windows.hann(length, sym=True)
        f, _, power = signal.spectrogram(
            x, 10, window, length, length - 25, points, return_onesided=x is X
        )
        keep = [i for i in np.argsort(f) if low - 1e-9 <= f[i] <= high + 1e-9]
        yield f"stft/{name}/f", f[keep]
        yield f"stft/{name}", power[keep].T
    scales = 0.8125 * 10 / np.array([0.1, 0.47, 0.8125, 2, 5])
    yield "cwt", pywt.cwt(X[:40], scales, "morl", precision=12)[0]
    for n in (32, 21):
        yield f"haar/{n}", np.concatenate(pywt.wavedec(X[:n], "haar", level=3))


def radar() -> Entries:
    yield "unwrap", np.unwrap(7 * X[:40])
    yield "arctangent", np.unwrap(np.angle(Z[:40] - (2 + 2j)))
    chirps = Z[:96].reshape(6, 16)
    yield "range", np.fft.fft(np.blackman(16) * chirps).mean(axis=0)
    mixed = np.sqrt(2) * X * np.exp(-2j * np.pi * 7.29 / 23.328 * np.arange(101))
    taps = signal.firwin(127, 0.75, window=("kaiser", 5), fs=23.328)
    yield "downconvert", signal.convolve(mixed, taps, "same")[::8]

    arc = 3 - 1j + 2 * np.exp(1j * np.linspace(0, 2, 30)) + 0.05 * (Z[:30] - 2 - 2j)

    def taubin(p: np.ndarray) -> np.ndarray:
        squares = np.abs(arc - complex(p[0], p[1])) ** 2
        return (squares - p[2] ** 2) / np.sqrt(squares.mean())

    yield "arc", arc
    fit = optimize.least_squares(taubin, [3, -1, 2], "3-point", ftol=1e-15, xtol=1e-15)
    yield "circle", fit.x


def flatten(values: ArrayLike) -> list[float]:
    flat = np.asarray(values).ravel()
    if np.iscomplexobj(flat):
        flat = np.column_stack([np.real(flat), np.imag(flat)]).ravel()
    return [float(f"{v:.12g}") for v in flat]


def main() -> None:
    entries = [("x", X), *filters(), *resampling(), *spectra(), *radar()]
    lines = ",\n".join(f'"{k}": {json.dumps(flatten(v))}' for k, v in entries)
    versions = {p: version(p) for p in ("scipy", "numpy", "PyWavelets", "pillow")}
    text = f'{{"versions": {json.dumps(versions)}, "values": {{\n{lines}\n}}}}\n'
    Path(__file__).with_name("reference.json").write_text(text)


if __name__ == "__main__":
    main()
