"""The networks in PyTorch: eager or compiled, in either memory format, with fused optimisers."""

import itertools
from collections.abc import Callable
from typing import Any

import numpy as np
import torch
from network import (
    ADAM_EPSILON,
    BETA1,
    BETA2,
    NORM_EPSILON,
    NORM_TRACKING,
    Layer,
    Network,
    chunk_sizes,
    in_chunks,
)
from task import Run, Task, Variants
from torch import nn

PACKAGE = "torch"
FORMATS = {"channels first": torch.contiguous_format, "channels last": torch.channels_last}

torch.set_flush_denormal(True)  # as XLA does


def module(layer: Layer) -> nn.Module:
    w = [torch.tensor(values) for values in layer.weights]
    if layer.kind == "conv":
        rows, columns, channels, filters = w[0].shape
        m = nn.Conv2d(channels, filters, (rows, columns), padding="same" if layer.same else 0)
        w[0] = w[0].permute(3, 2, 0, 1)
    elif layer.kind == "dense":
        m = nn.Linear(*w[0].shape)
        w[0] = w[0].T
    elif layer.kind == "norm":
        m = nn.BatchNorm2d(len(w[0]), NORM_EPSILON, NORM_TRACKING)
    elif layer.kind == "pool":
        return nn.MaxPool2d(layer.window)
    elif layer.kind == "dropout":
        return nn.Dropout(layer.rate)
    else:
        return {"relu": nn.ReLU, "elu": nn.ELU}[layer.kind](inplace=True)
    m.load_state_dict({"weight": w[0], "bias": w[1]}, strict=False)
    return m


class Model(nn.Module):
    def __init__(self, network: Network, memory_format: Any) -> None:
        super().__init__()
        self.network, self.memory_format = network, memory_format
        self.layers = nn.ModuleList(map(module, network.layers))
        self.to(memory_format=memory_format)

    def forward(self, x: torch.Tensor) -> torch.Tensor:
        x = x.permute(0, 3, 1, 2).clone(memory_format=self.memory_format)
        for layer in self.layers:
            if isinstance(layer, nn.Linear) and x.dim() == 4:
                x = x.permute(0, 2, 3, 1).flatten(1)
            x = layer(x)
        return x

    def optimiser(self) -> Any:
        decays: dict[float, list[nn.Parameter]] = {}
        for layer, m in zip(self.network.layers, self.layers):
            for decay, parameter in zip((layer.decay, 0.0), m.parameters()):
                decays.setdefault(decay, []).append(parameter)
        groups = [{"params": p, "weight_decay": d} for d, p in decays.items()]
        s = self.network.optimiser
        if self.network.adam:
            return torch.optim.Adam(groups, s["Rate"], (BETA1, BETA2), ADAM_EPSILON, fused=True)
        return torch.optim.SGD(groups, s["Rate"], s["Momentum"], fused=True)


def trainer(model: Model, forward: Callable[..., Any], task: Task) -> Run:
    x, y = map(torch.from_numpy, model.network.batches(task))
    batches, optimiser = itertools.cycle(zip(x, y.long())), model.optimiser()

    def run(count: int) -> list[int]:
        for inputs, classes in itertools.islice(batches, count):
            optimiser.zero_grad()
            loss = nn.functional.cross_entropy(forward(inputs), classes)
            loss.backward()
            optimiser.step()
        return model.network.trained(loss.item())

    run(2)
    return run


def predictor(forward: Callable[..., Any], x: np.ndarray, size: int) -> Run:
    def predict(chunk: np.ndarray) -> np.ndarray:
        with torch.inference_mode():
            return forward(torch.from_numpy(chunk)).softmax(1).numpy()

    return in_chunks(predict, x, size)


def variants(task: Task) -> Variants:
    network = Network(task.settings)
    torch.compiler.reset()
    if task.kind == "train":
        for name, memory_format in FORMATS.items():
            model = Model(network, memory_format)
            yield f"eager, {name}", trainer(model, model, task)
        model = Model(network, torch.channels_last)
        yield "compiled", trainer(model, torch.compile(model, dynamic=False), task)
        return
    x = network.windows(task)
    for name, memory_format in FORMATS.items():
        model = Model(network, memory_format).eval()
        for size in chunk_sizes(x):
            yield f"eager, {name}, by {size}", predictor(model, x, size)
    # Freezing folds the weights in and packs them for oneDNN.
    size = chunk_sizes(x)[0]
    with torch._inductor.config.patch(freezing=True):
        run = predictor(torch.compile(model, dynamic=False), x, size)
    yield f"compiled, frozen, by {size}", run
