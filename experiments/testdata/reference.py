"""Writes reference.json: random predictions, and scikit-learn's scores of them."""

import json
from pathlib import Path
from typing import Any

import numpy as np
import sklearn
from sklearn import metrics


def case(classes: int, present: int, called: int) -> dict[str, Any]:
    """Scores 60 windows of `present` classes by a model that knows `called`."""
    rng = np.random.default_rng([classes, present, called])
    truth = rng.choice(present, 60, p=np.arange(1, present + 1) / sum(range(present + 1)))
    weights = rng.integers(1, 5, (60, classes)) + 2 * np.eye(classes)[truth]
    weights[:, called:] = 0
    p = np.round(weights / weights.sum(axis=1, keepdims=True), 4)
    guess = p.argmax(axis=1)
    want = {
        "accuracy": metrics.accuracy_score(truth, guess),
        "balanced_accuracy": metrics.balanced_accuracy_score(truth, guess),
        "macro_f1": metrics.f1_score(truth, guess, average="macro"),
        "macro_precision": metrics.precision_score(truth, guess, average="macro", zero_division=0),
    }
    precision, recall, f1, _ = metrics.precision_recall_fscore_support(truth, guess, zero_division=0)
    confusion = metrics.confusion_matrix(truth, guess, normalize="true")
    for c in range(min(present, called)):
        want |= {
            f"precision:{c}": precision[c],
            f"recall:{c}": recall[c],
            f"f1:{c}": f1[c],
            f"alpha_error:{c}": 1 - precision[c],
            f"beta_error:{c}": 1 - recall[c],
            f"confusion:{c}:0": confusion[c, 0],
        }
    if classes == 2:
        want |= {
            "auc": metrics.roc_auc_score(truth, p[:, 1]),
            "sensitivity": recall[1],
            "specificity": recall[0],
            "ppv": precision[1],
            "npv": precision[0],
            "false_alarms:fan": confusion[0, 1],
        }
    return {"truth": truth.tolist(), "probabilities": p.tolist(), "want": want}


if __name__ == "__main__":
    cases = [case(2, 2, 2), case(4, 4, 4), case(4, 3, 4), case(4, 4, 3)]
    text = json.dumps({"scikit-learn": sklearn.__version__, "cases": cases})
    Path(__file__).with_name("reference.json").write_text(text + "\n")
