"""The networks in JAX: a jitted step or a jitted loop of steps, with donated state."""

from functools import partial
from typing import Any

import jax
import jax.numpy as jnp
from jax import lax
from network import (
    ADAM_EPSILON,
    BETA1,
    BETA2,
    NORM_EPSILON,
    NORM_TRACKING,
    Network,
    chunk_sizes,
    in_chunks,
)
from task import Run, Task, Variants

PACKAGE = "jax"

Tree = Any  # arrays, nested as JAX allows


def start(network: Network) -> tuple[Tree, Tree]:
    """Return each layer's weights and running statistics."""
    weights = [[jnp.array(w) for w in layer.weights] for layer in network.layers]
    return weights, [
        [jnp.zeros_like(w[0]), jnp.ones_like(w[0])] if layer.kind == "norm" else []
        for layer, w in zip(network.layers, weights)
    ]


def forward(network: Network, weights: Tree, running: Tree, x: Any, key: Any) -> tuple[Any, Tree]:
    """Return the scores and the new running statistics. A key means training."""
    running = list(running)
    for i, (layer, w) in enumerate(zip(network.layers, weights)):
        if layer.kind == "conv":
            padding, axes = "SAME" if layer.same else "VALID", ("NHWC", "HWIO", "NHWC")
            x = lax.conv_general_dilated(x, w[0], (1, 1), padding, dimension_numbers=axes) + w[1]
        elif layer.kind == "dense":
            x = x.reshape(len(x), -1) @ w[0] + w[1]
        elif layer.kind == "norm":
            moments = running[i]
            if key is not None:
                moments = [x.mean((0, 1, 2)), x.var((0, 1, 2))]
                running[i] = [r + NORM_TRACKING * (m - r) for r, m in zip(running[i], moments)]
            x = (x - moments[0]) * (w[0] * lax.rsqrt(moments[1] + NORM_EPSILON)) + w[1]
        elif layer.kind == "pool":
            high, wide = layer.window
            rows, columns = x.shape[1] // high, x.shape[2] // wide
            x = x[:, : rows * high, : columns * wide]
            x = x.reshape(len(x), rows, high, columns, wide, -1).max((2, 4))
        elif layer.kind != "dropout":
            x = {"relu": jax.nn.relu, "elu": jax.nn.elu}[layer.kind](x)
        elif key is not None:
            keep = jax.random.bernoulli(jax.random.fold_in(key, i), 1.0 - layer.rate, x.shape)
            x = jnp.where(keep, x / (1 - layer.rate), 0)
    return x, running


def step(network: Network, data: Tree, state: Tree) -> Tree:
    t, weights, running, memories, _ = state
    x, y = (values[t % len(values)] for values in data)

    def objective(weights: Tree) -> tuple[Any, Tree]:
        key = jax.random.fold_in(jax.random.key(0), t)
        scores, moved = forward(network, weights, running, x, key)
        return -jnp.take_along_axis(jax.nn.log_softmax(scores), y[:, None], 1).mean(), moved

    (loss, running), gradients = jax.value_and_grad(objective, has_aux=True)(weights)
    for layer, g, w in zip(network.layers, gradients, weights):
        if layer.decay:
            g[0] += layer.decay * w[0]
    s, each = network.optimiser, jax.tree.map
    if network.adam:
        first = each(lambda m, g: BETA1 * m + (1 - BETA1) * g, memories[0], gradients)
        second = each(lambda v, g: BETA2 * v + (1 - BETA2) * g * g, memories[1], gradients)
        root = jnp.sqrt(1 - BETA2 ** (t + 1.0))
        rate, epsilon = s["Rate"] * root / (1 - BETA1 ** (t + 1.0)), ADAM_EPSILON * root
        weights = each(lambda w, m, v: w - rate * m / (jnp.sqrt(v) + epsilon), weights, first, second)
        return t + 1, weights, running, [first, second], loss
    velocity = each(lambda v, g: s["Momentum"] * v + g, memories[0], gradients)
    return t + 1, each(lambda w, v: w - s["Rate"] * v, weights, velocity), running, [velocity], loss


def trainer(network: Network, task: Task, looped: bool) -> Run:
    data = jax.device_put(network.batches(task))
    weights, running = start(network)
    memories = [jax.tree.map(jnp.zeros_like, weights) for _ in range(1 + network.adam)]
    state = jnp.int32(0), weights, running, memories, jnp.float32(0)

    def steps(data: Tree, state: Tree, count: Any) -> Tree:
        if looped:  # the loop that lax.scan makes, with the length left open
            return lax.fori_loop(0, count, lambda _, s: step(network, data, s), state)
        return step(network, data, state)

    compiled = jax.jit(steps, donate_argnums=1).lower(data, state, 1).compile()

    def run(count: int) -> list[int]:
        nonlocal state
        for _ in range(1 if looped else count):
            state = compiled(data, state, count)
        return network.trained(float(jax.block_until_ready(state)[-1]))

    return run


def variants(task: Task) -> Variants:
    network = Network(task.settings)
    if task.kind == "train":
        yield "jitted step", trainer(network, task, looped=False)
        yield "jitted loop", trainer(network, task, looped=True)
        return

    @jax.jit
    def predict(state: Tree, x: Any) -> Any:
        return jax.nn.softmax(forward(network, state[0], state[1], x, None)[0])

    x = network.windows(task)
    for size in chunk_sizes(x):
        yield f"jitted, by {size}", in_chunks(partial(predict, start(network)), x, size)
