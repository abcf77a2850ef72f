"""Write containers.mat and containers-compressed.mat with SciPy. Run it in this folder."""

import numpy as np
from scipy import io


def cell(*items: object) -> np.ndarray:
    array = np.empty((1, len(items)), object)
    for i, item in enumerate(items):
        array[0, i] = item
    return array


variables = {
    "rec": {"belt": [1.0, 2, 3], "none": [], "meta": {"fs": 25, "who": "Zoë"}},
    "runs": np.array([(1.0, "a"), (2.0, "b")], [("x", object), ("tag", object)]),
    "mixed": cell([4.0, 5], "note", cell(6j)),
    "labels": cell("Pulse", "", "Belt"),
    "titles": ["ECG ", "Flow"],
    "frames": cell(*[np.array([i, -i], np.int8) for i in range(64)]),
}
io.savemat("containers.mat", variables)
io.savemat("containers-compressed.mat", variables, do_compression=True)
