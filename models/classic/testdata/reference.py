"""Write reference.json: scikit-learn's answers on small random data sets.

Run in this folder: python reference.py
"""

import json
from pathlib import Path
from typing import Any

import numpy as np
import sklearn
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.neighbors import KNeighborsClassifier
from sklearn.preprocessing import StandardScaler
from sklearn.svm import SVC
from sklearn.tree import DecisionTreeClassifier

Json = dict[str, Any]
TEST = 16


def blobs(seed: int, n: int, features: int, classes: int, copies: int = 0) -> Json:
    """Overlapping classes of unequal size. Values are exact in float32."""
    rng = np.random.default_rng(seed)
    y = np.arange(n + TEST) % (classes + 1) % classes
    x = rng.normal(size=(classes, features))[y] * 1.6 / features**0.5
    x = (x + rng.normal(size=x.shape)) * rng.uniform(0.5, 2, features) + 0.5
    x = np.round(x * 256) / 256
    x = np.hstack([x, x[:, :copies]])
    return {"X": x[:n], "Y": y[:n], "Test": x[n:], "Classes": classes}


DATA = {
    "three": blobs(1, 120, 5, 3),
    "two": blobs(2, 50, 3, 2),
    "wide": blobs(3, 12, 20, 3),
    "collinear": blobs(4, 40, 3, 4, copies=2),
}


def case(kind: str, data: str, settings: Json, model: Any) -> Json:
    """Fit model, the counterpart of the Go type kind with these settings."""
    x, y, test = (DATA[data][key] for key in ("X", "Y", "Test"))
    if settings.get("Standardise"):
        scaler = StandardScaler().fit(x)
        x, test = scaler.transform(x), scaler.transform(test)
    if settings.get("Shrinkage"):
        # scikit-learn shrinks toward a multiple of the identity, which is the
        # diagonal once the features have equal variance within classes.
        means = np.array([x[y == c].mean(axis=0) for c in np.unique(y)])
        spread = (x - means[y]).std(axis=0)
        x, test = x / spread, test / spread
    model.fit(x, y)
    out: Json = {"Kind": kind, "Data": data, "Settings": settings}
    out["Predictions"] = model.predict(test)
    if kind == "SVM":
        model.set_params(decision_function_shape="ovo", break_ties=False)
        values = model.decision_function(test)
        # With two classes, scikit-learn's positive side is the second.
        out["Decisions"] = -values[:, None] if values.ndim == 1 else values
        return out
    out["Probabilities"] = model.predict_proba(test)
    if kind == "Tree":
        # Seeds break ties between features; a reference must have none that matter.
        for seed in range(30):
            again = model.set_params(random_state=seed).fit(x, y).predict_proba(test)
            assert np.array_equal(again, out["Probabilities"]), settings
    return out


def svm(data: str, settings: Json, **options: Any) -> Json:
    return case("SVM", data, settings, SVC(tol=1e-8, break_ties=True, **options))


def tree(settings: Json, **options: Any) -> Json:
    return case("Tree", "three", settings, DecisionTreeClassifier(**options))


def knn(settings: Json, **options: Any) -> Json:
    return case("KNN", "three", settings, KNeighborsClassifier(**options))


def lda(data: str, settings: Json, **options: Any) -> Json:
    return case("LDA", data, settings, LinearDiscriminantAnalysis(**options))


CASES = [
    svm("three", {}),
    svm("two", {}),
    svm("wide", {}),
    svm("collinear", {"C": 0.01}, C=0.01),
    svm("three", {"C": 10, "Gamma": 0.3}, C=10, gamma=0.3),
    svm("three", {"Standardise": True, "GammaFactor": 0.5}, gamma=0.5 / 5),
    svm("three", {"Kernel": "linear"}, kernel="linear"),
    svm("three", {"Kernel": "polynomial"}, kernel="poly"),
    svm(
        "two",
        {"Kernel": "polynomial", "Degree": 2, "Coef0": 1},
        kernel="poly",
        degree=2,
        coef0=1,
    ),
    tree({"MaxDepth": 2}, max_depth=2),
    tree({"MinLeaf": 25}, min_samples_leaf=25),
    tree({"MaxLeaves": 6}, max_leaf_nodes=6),
    tree({"Criterion": "entropy", "MaxDepth": 3}, criterion="entropy", max_depth=3),
    tree(
        {"Criterion": "entropy", "MaxLeaves": 5}, criterion="entropy", max_leaf_nodes=5
    ),
    knn({}),
    knn({"K": 1}, n_neighbors=1),
    knn(
        {"K": 8, "Weighted": True, "Standardise": True},
        n_neighbors=8,
        weights="distance",
    ),
    *(lda(data, {}) for data in DATA),
    lda("three", {"Shrinkage": 0.3}, solver="lsqr", shrinkage=0.3),
    lda("wide", {"Shrinkage": 0.3}, solver="lsqr", shrinkage=0.3),
]


def dump(value: Any) -> str:
    return json.dumps(
        value, separators=(",", ":"), default=lambda a: a.round(8).tolist()
    )


cases = ",\n".join(map(dump, CASES))
Path("reference.json").write_text(
    f'{{"Source":"scikit-learn {sklearn.__version__}",\n"Data":{dump(DATA)},\n"Cases":[\n{cases}]}}\n'
)
