"""The driver's description of a network, worked out once for all three frameworks.

Inputs are images, channels last. Kernels are [rows, columns, channels, filters]
and matrices [inputs, units].
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from task import Run, Task, repeated

# As in models/neural.
BETA1, BETA2, ADAM_EPSILON = 0.9, 0.999, 1e-8
NORM_EPSILON, NORM_TRACKING = 1e-3, 0.1


@dataclass
class Layer:
    kind: str  # conv, dense, norm, pool, dropout, relu or elu
    weights: list[np.ndarray] = field(default_factory=list)
    window: tuple[int, int] = (1, 1)  # of pool
    same: bool = False  # of conv
    rate: float = 0  # of dropout
    decay: float = 0  # the share of weights[0] that is added to its gradient


def uniform(stream: int, count: int) -> np.ndarray:
    """Return float32 values in [-1, 1), from the top 24 bits of bits()."""
    return (bits(stream, count) >> np.uint64(40)).astype("f4") / 2**23 - 1


def bits(stream: int, count: int) -> np.ndarray:
    """Return SplitMix64's outputs number stream·2³² + 0, 1, …"""
    z = np.arange(count, dtype="u8") + np.uint64(stream << 32)
    z *= np.uint64(0x9E3779B97F4A7C15)
    z = (z ^ z >> np.uint64(30)) * np.uint64(0xBF58476D1CE4E5B9)
    z = (z ^ z >> np.uint64(27)) * np.uint64(0x94D049BB133111EB)
    return z ^ z >> np.uint64(31)


class Network:
    """Layers with their first weights. Trained array k is drawn from stream k + 1."""

    def __init__(self, description: dict[str, Any], upright: bool = False) -> None:
        """A sequence becomes an image of one column if upright, and else of one row."""
        self._upright = upright
        self.batch: int = description["Batch"]
        self.optimiser: dict[str, Any] = description["Optimiser"]["Settings"]
        self.adam = {"Adam": True, "SGD": False}[description["Optimiser"]["Kind"]]
        *sides, channels = description["Shape"]
        self.shape: tuple[int, ...] = (*(sides if len(sides) == 2 else self._along(*sides)), channels)
        self.layers: list[Layer] = []
        self._extent = self.shape
        for layer in description["Layers"]:
            self._add(layer["Kind"], layer["Settings"])
        self._add("Dense", {"Units": description["Classes"], "L2": 0})

    def weights(self) -> list[np.ndarray]:
        return [w for layer in self.layers for w in layer.weights]

    def _along(self, length: int) -> tuple[int, int]:
        return (length, 1) if self._upright else (1, length)

    def _draw(self, offset: int, limit: float, *shape: int) -> np.ndarray:
        stream = len(self.weights()) + 1 + offset
        return np.float32(limit) * uniform(stream, math.prod(shape)).reshape(shape)

    def _add_weighted(self, kind: str, settings: dict[str, Any], *shape: int) -> None:
        fans = math.prod(shape[:-2]) * (shape[-2] + shape[-1])
        kernel = self._draw(0, math.sqrt(6 / fans), *shape)
        layer = Layer(kind, [kernel, self._draw(1, 0.1, shape[-1])])
        layer.same = settings.get("Same", False)
        layer.decay = 2 * settings["L2"] + self.optimiser.get("WeightDecay", 0)
        self.layers.append(layer)

    def _add(self, kind: str, s: dict[str, Any]) -> None:
        rows, columns, channels = self._extent
        if kind in ("Conv1D", "Conv2D"):
            high, wide = self._along(s["Kernel"]) if "Kernel" in s else (s["Rows"], s["Columns"])
            self._add_weighted("conv", s, high, wide, channels, s["Filters"])
            if not s["Same"]:
                rows, columns = rows - high + 1, columns - wide + 1
            self._extent = rows, columns, s["Filters"]
        elif kind == "Dense":
            self._add_weighted("dense", s, rows * columns * channels, s["Units"])
            self._extent = 1, 1, s["Units"]
        elif kind in ("MaxPool1D", "MaxPool2D"):
            high, wide = self._along(s["Size"]) if "Size" in s else (s["Rows"], s["Columns"])
            # Pooling ahead of an activation gives the same for less, as it does for ours.
            place = len(self.layers) - (self.layers[-1].kind in ("relu", "elu"))
            self.layers.insert(place, Layer("pool", window=(high, wide)))
            self._extent = rows // high, columns // wide, channels
        elif kind == "BatchNorm":
            scale, shift = 1 + self._draw(0, 0.1, channels), self._draw(1, 0.1, channels)
            self.layers.append(Layer("norm", [scale, shift]))
        elif kind == "Dropout":
            self.layers.append(Layer("dropout", rate=s["Rate"]))
        else:
            self.layers.append(Layer({"ReLU": "relu", "ELU": "elu"}[kind]))

    def windows(self, task: Task) -> np.ndarray:
        return task.read("x", "<f4").reshape(-1, *self.shape)

    def batches(self, task: Task) -> tuple[np.ndarray, np.ndarray]:
        """Return inputs and classes, already cut into batches."""
        x = self.windows(task).reshape(-1, self.batch, *self.shape)
        return x, task.read("y", "<i4").reshape(-1, self.batch)

    def trained(self, loss: float) -> list[int]:
        """Return the answer to a training task: the number of parameters."""
        if not math.isfinite(loss):
            raise ArithmeticError(f"the training loss is {loss}")
        return [sum(w.size for w in self.weights())]


def chunk_sizes(x: np.ndarray) -> list[int]:
    """Return the numbers of windows worth predicting at once. They divide a night's."""
    return [1] if len(x) == 1 else [32, 192]


def in_chunks(predict: Callable[[np.ndarray], Any], x: np.ndarray, size: int) -> Run:
    """Compile predict, and return the run that applies it to all of x."""
    chunks = np.split(x, len(x) // size)
    np.asarray(predict(chunks[0]))
    return repeated(lambda: np.concatenate([predict(chunk) for chunk in chunks]))
