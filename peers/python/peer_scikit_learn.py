"""The classic models in scikit-learn: fit, and predict the classes of new inputs."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import sklearn
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.metrics.pairwise import rbf_kernel
from sklearn.neighbors import KNeighborsClassifier
from sklearn.svm import SVC
from sklearn.tree import DecisionTreeClassifier
from task import Run, Task, Variants, repeated
from threadpoolctl import ThreadpoolController

PACKAGE = "scikit-learn"

sklearn.set_config(assume_finite=True, skip_parameter_validation=True)
POOLS = ThreadpoolController()


def on_one_thread(run: Run, count: int) -> Any:
    with POOLS.limit(limits=1):
        return run(count)


def variants(task: Task) -> Variants:
    y = task.read("y", "<i4")
    x, test = (task.read(name, "<f4").reshape(-1, task.settings["Features"]) for name in ("x", "test"))

    def fitted(model: Any) -> Callable[[], np.ndarray]:
        return lambda: model.fit(x, y).predict(test)

    def precomputed() -> np.ndarray:
        kernel = partial(rbf_kernel, gamma=1 / (x.shape[1] * x.var()))
        return SVC(kernel="precomputed", break_ties=True).fit(kernel(x), y).predict(kernel(test, x))

    ways = {
        "svm": {"libsvm's kernel": fitted(SVC(break_ties=True)), "kernel by BLAS": precomputed},
        "tree": {"CART": fitted(DecisionTreeClassifier(random_state=0))},
        "knn": {a: fitted(KNeighborsClassifier(algorithm=a)) for a in ("brute", "ball_tree")},
        "lda": {s: fitted(LinearDiscriminantAnalysis(solver=s)) for s in ("svd", "lsqr", "eigen")},
    }
    for name, operation in ways[task.kind].items():
        yield name, repeated(operation)
        yield f"{name}, one thread", partial(on_one_thread, repeated(operation))
