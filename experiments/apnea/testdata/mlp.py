"""Prints the balanced accuracy of Haar details and scikit-learn's MLP on Apnea-ECG.

Usage: mlp.py DATA/apnea-ecg [deviation|percentiles]
It shares no code with the suite, whose row `mlp reference` has the same method
(with `deviation`), but other splits and a fixed number of steps.
"""

import sys
from pathlib import Path

import numpy as np
import pywt
import wfdb
from scipy.interpolate import CubicSpline
from scipy.ndimage import uniform_filter1d
from sklearn.metrics import balanced_accuracy_score
from sklearn.model_selection import (
    LeaveOneGroupOut,
    cross_val_predict,
    train_test_split,
)
from sklearn.neural_network import MLPClassifier
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler


def belt(path: str, scaling: str) -> np.ndarray:
    """Returns `Resp A` less its 15 s moving mean, at 10 Hz and in metres."""
    record = wfdb.rdrecord(path, channel_names=["Resp A"])
    x = record.p_signal[:, 0]
    t, known = np.arange(len(x)) / record.fs, np.isfinite(x)
    x = np.interp(t, t[known], x[known])
    x = CubicSpline(t, x - uniform_filter1d(x, round(15 * record.fs)))(np.arange(0, t[-1], 0.1))
    return 0.004 * x / {"deviation": 3 * x.std(), "percentiles": np.ptp(np.percentile(x, [5, 95]))}[scaling]


def main(folder: str, scaling: str = "deviation") -> None:
    """Scores a random half, and each night left out in turn."""
    vectors, labels, nights = [], [], []
    for header in sorted(Path(folder).glob("???r.hea")):
        path = str(header.with_suffix(""))
        x, minutes = belt(path, scaling), wfdb.rdann(path, "apn")
        for at, symbol in zip(np.round(minutes.sample * 10 / minutes.fs).astype(int), minutes.symbol):
            if 64 <= at <= len(x) - 64:
                f = uniform_filter1d(x[at - 64 : at + 64], 5)
                z = np.exp(4j * np.pi * 4e9 / 299792458 * (f - f.mean()))
                vectors.append(abs(pywt.wavedec(z, "haar", level=3)[1]))
                labels.append(symbol == "A")
                nights.append(header.stem)
    v, y = np.array(vectors), np.array(labels)
    model = make_pipeline(StandardScaler(), MLPClassifier((15,), activation="tanh", max_iter=300, random_state=0))
    train, test, y_train, y_test = train_test_split(v, y, test_size=0.5, stratify=y, random_state=0)
    print(f"random split   {balanced_accuracy_score(y_test, model.fit(train, y_train).predict(test)):.3f}")
    left_out = cross_val_predict(model, v, y, groups=nights, cv=LeaveOneGroupOut())
    print(f"leave one out  {balanced_accuracy_score(y, left_out):.3f}")


if __name__ == "__main__":
    main(*sys.argv[1:])
