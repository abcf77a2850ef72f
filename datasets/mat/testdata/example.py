"""Write example.mat with SciPy. Run it in this folder."""

import numpy as np
from scipy import io, sparse

io.savemat(
    "example.mat",
    {
        "note": "sitting",
        "settings": {"rate": 17.0},
        "mask": sparse.csc_matrix(np.eye(2)),
        "valid": np.array([True, False]),
        "frames": (np.arange(1, 7).reshape(2, 3) * (1 + 0.5j)).astype(np.complex64),
    },
    do_compression=True,
)
