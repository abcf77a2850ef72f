"""Write forest.json: scikit-learn's forests on reference.json's data set "three".

A forest is random, so these have enough trees for its probabilities to settle.
Run in this folder: python forest.py
"""

import json
from pathlib import Path

import sklearn
from sklearn.ensemble import RandomForestClassifier

data = json.loads(Path("reference.json").read_text())["Data"]["three"]
variants: list[tuple[dict[str, object], dict[str, object]]] = [
    ({}, {}),
    ({"MaxFeatures": 1}, {"max_features": 1}),
    ({"MaxFeatures": 5}, {"max_features": 5}),
    ({"MaxDepth": 2, "Criterion": "entropy"}, {"max_depth": 2, "criterion": "entropy"}),
]
cases = []
for settings, options in variants:
    forest = RandomForestClassifier(10000, random_state=0, **options)
    p = forest.fit(data["X"], data["Y"]).predict_proba(data["Test"])
    cases.append({"Settings": settings, "Probabilities": p.round(4).tolist()})
source = f"scikit-learn {sklearn.__version__}"
Path("forest.json").write_text(json.dumps({"Source": source, "Cases": cases}) + "\n")
