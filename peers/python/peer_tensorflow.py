"""The networks in TensorFlow: tf.function with and without XLA, with fused optimiser kernels."""

import itertools
from typing import Any

import numpy as np
import tensorflow as tf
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

PACKAGE = "tensorflow-cpu"

Arrays = list[list[Any]]  # for each layer


def start(network: Network, hold: Any) -> Arrays:
    """Return each layer's weights, and then its running statistics."""
    arrays = []
    for layer in network.layers:
        w = layer.weights
        running = [np.zeros_like(w[0]), np.ones_like(w[0])] if layer.kind == "norm" else []
        arrays.append([hold(values) for values in w + running])
    return arrays


def forward(network: Network, arrays: Arrays, x: Any, training: bool) -> Any:
    for layer, w in zip(network.layers, arrays):
        if layer.kind == "conv":
            x = tf.nn.bias_add(tf.nn.conv2d(x, w[0], 1, "SAME" if layer.same else "VALID"), w[1])
        elif layer.kind == "dense":
            x = tf.nn.bias_add(tf.reshape(x, (x.shape[0], -1)) @ w[0], w[1])
        elif layer.kind == "norm":
            x, mean, variance = tf.compat.v1.nn.fused_batch_norm(
                x, *w, NORM_EPSILON, is_training=training, exponential_avg_factor=NORM_TRACKING
            )
            if training:
                w[2].assign(mean)
                w[3].assign(variance)
        elif layer.kind == "pool":
            x = tf.nn.max_pool2d(x, layer.window, layer.window, "VALID")
        elif layer.kind != "dropout":
            x = {"relu": tf.nn.relu, "elu": tf.nn.elu}[layer.kind](x)
        elif training:
            x = tf.nn.dropout(x, layer.rate)
    return x


def trainer(network: Network, task: Task, xla: bool) -> Run:
    arrays, s = start(network, tf.Variable), network.optimiser
    weights = [w for own in arrays for w in own[:2]]
    decays = [d for layer in network.layers if layer.weights for d in (layer.decay, 0)]
    memories = [[tf.Variable(tf.zeros_like(w)) for _ in range(1 + network.adam)] for w in weights]
    steps = tf.Variable(0.0)

    @tf.function(jit_compile=xla, autograph=False)
    def step(x: Any, y: Any) -> Any:
        with tf.GradientTape() as tape:
            scores = forward(network, arrays, x, training=True)
            loss = tf.reduce_mean(tf.nn.sparse_softmax_cross_entropy_with_logits(y, scores))
        t = steps.assign_add(1)
        powers = {"beta1_power": BETA1**t, "beta2_power": BETA2**t}
        for w, g, decay, memory in zip(weights, tape.gradient(loss, weights), decays, memories):
            common = {"var": w.handle, "lr": s["Rate"], "grad": g + decay * w if decay else g}
            if network.adam:
                m, v = (array.handle for array in memory)
                tf.raw_ops.ResourceApplyAdam(
                    m=m, v=v, beta1=BETA1, beta2=BETA2, epsilon=ADAM_EPSILON, **powers, **common
                )
            else:
                tf.raw_ops.ResourceApplyMomentum(accum=memory[0].handle, momentum=s["Momentum"], **common)
        return loss

    batches = itertools.cycle([(tf.constant(x), tf.constant(y)) for x, y in zip(*network.batches(task))])

    def run(count: int) -> list[int]:
        for x, y in itertools.islice(batches, count):
            loss = step(x, y)
        return network.trained(float(loss))

    run(1)
    return run


def predictor(network: Network, x: np.ndarray, size: int, xla: bool) -> Run:
    # The graph optimiser folds constants into its kernels; XLA only compiles longer for them.
    arrays = start(network, tf.Variable if xla else tf.constant)

    @tf.function(jit_compile=xla, autograph=False)
    def predict(chunk: Any) -> Any:
        return tf.nn.softmax(forward(network, arrays, chunk, training=False))

    concrete = predict.get_concrete_function(tf.TensorSpec((size, *network.shape)))
    return in_chunks(lambda chunk: concrete(tf.constant(chunk)).numpy(), x, size)


def variants(task: Task) -> Variants:
    # Along a row, as tf.nn.conv1d has it, a long kernel's gradient takes some fifty times as long.
    network = Network(task.settings, upright=True)
    x = network.windows(task)
    for name, xla in ("graph", False), ("XLA", True):
        if task.kind == "train":
            yield name, trainer(network, task, xla)
        else:
            for size in chunk_sizes(x):
                yield f"{name}, by {size}", predictor(network, x, size, xla)
