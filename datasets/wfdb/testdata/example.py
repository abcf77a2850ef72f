"""Write the record "example" with wfdb-python. Run it in this folder."""

import numpy as np
import wfdb

wfdb.wrsamp(
    "example",
    fs=10,
    units=["mV", "l"],
    sig_name=["ECG", "Resp (abdominal)"],
    p_signal=np.array([[0, 0.5], [1, np.nan], [2, -0.25]]),
    fmt=["212", "212"],
    adc_gain=[200, 1000],
    baseline=[0, 100],
)
wfdb.wrann(
    "example",
    "st",
    sample=np.array([0, 300, 90000]),
    symbol=['"', "z", "A"],
    subtype=np.array([0, 3, 0]),
    chan=np.array([1, 1, 0]),
    num=np.array([0, 7, 7]),
    aux_note=["2 OA", "", "W"],
    fs=10,
    custom_labels=[(42, "z", "snore")],
)
