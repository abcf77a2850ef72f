"""Write torch.json: PyTorch's loss and gradients for the networks that make peers times.

From the repository's root, once make peers has made its environment:

    go run ./peers -describe |
        PYTHONPATH=peers/python .venv/peers/bin/python models/neural/testdata/torch_reference.py

Weights and inputs come from the formula in peers/python/network.py, which
torch_test.go repeats. Dropout is off, and batch normalisation is in training.
"""

import json
import math
import sys
from pathlib import Path
from typing import Any

import numpy as np
import torch
from network import Network, bits, uniform
from peer_pytorch import Model

PROJECTIONS = 8


def summarise(gradient: torch.Tensor, index: int) -> dict[str, Any]:
    """Projection k adds or subtracts each value, by bit k of stream 1000 + index."""
    order = {4: (2, 3, 1, 0), 2: (1, 0), 1: (0,)}[gradient.dim()]
    g = gradient.detach().permute(order).numpy().astype("f8").ravel()
    draws = bits(1000 + index, len(g))
    sums = [g @ np.where(draws >> np.uint64(k) & np.uint64(1), 1.0, -1.0) for k in range(PROJECTIONS)]
    norm, *projections = (float(f"{v:.7g}") for v in (np.linalg.norm(g), *sums))
    return {"Size": len(g), "Norm": norm, "Projections": projections}


def reference(description: dict[str, Any]) -> dict[str, Any]:
    network = Network(description)
    for layer in network.layers:
        layer.rate = 0
    model = Model(network, torch.contiguous_format)
    x = uniform(0, network.batch * math.prod(network.shape)).reshape(-1, *network.shape)
    y = torch.arange(network.batch) % description["Classes"]
    loss = torch.nn.functional.cross_entropy(model(torch.from_numpy(x)), y)
    loss.backward()
    for group in model.optimiser().param_groups:
        for w in group["params"]:
            w.grad += group["weight_decay"] * w.detach()
    gradients = [summarise(w.grad, i) for i, w in enumerate(model.parameters())]
    return {"Network": description, "Loss": loss.item(), "Gradients": gradients}


cases = ",\n".join(json.dumps(reference(d), separators=(",", ":")) for d in json.load(sys.stdin))
Path(__file__).with_name("torch.json").write_text(
    f'{{"Source":"PyTorch {torch.__version__}","Cases":[\n{cases}]}}\n'
)
