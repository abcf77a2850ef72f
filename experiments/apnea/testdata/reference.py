"""Writes reference.json: a made-up belt, and its attribute vectors by PyWavelets."""

import json
from pathlib import Path

import numpy as np
import pywt

t = np.arange(128) / 10
belt = 0.01 + 0.002 * np.sin(2 * np.pi * 0.23 * t) + 0.0002 * np.random.default_rng(0).normal(size=128)
smooth = np.array([belt[max(i - 2, 0) : i + 3].mean() for i in range(128)])
motion = smooth - smooth.mean()

cases = []
for carrier, level in [(4e9, 3), (79e9, 3), (24e9, 5)]:
    phase = 4 * np.pi * carrier * (1.01 + motion) / 299792458
    i, q, r = (pywt.wavedec(x, "haar", level=level)[1] for x in (np.cos(phase), np.sin(phase), motion))
    vectors = [np.sqrt(i**2 + q**2), abs(i), abs(q), abs(r)]
    cases.append({"carrier": carrier, "level": level, "vectors": [v.tolist() for v in vectors]})

reference = {"belt": belt.tolist(), "rest": 1.01, "cases": cases}
Path(__file__).with_name("reference.json").write_text(json.dumps(reference) + "\n")
