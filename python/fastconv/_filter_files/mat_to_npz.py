# SPDX-License-Identifier: GPL-3.0-or-later
"""A program that turns the numeric variables of a .mat file into an .npz, through pipes."""

import io
import sys
from typing import Iterator

import numpy as np


def arrays(variables: dict) -> Iterator[tuple[str, np.ndarray]]:
    for name, value in variables.items():
        if isinstance(value, dict):  # a struct
            yield from arrays(value)
        elif not name.startswith("__") and np.asarray(value).dtype.kind in "iufc":
            yield name, np.asarray(value)


def main() -> None:
    from scipy.io import loadmat

    variables = loadmat(io.BytesIO(sys.stdin.buffer.read()), simplify_cells=True)
    found = list(arrays(variables))
    if len(dict(found)) < len(found):
        sys.exit("two variables or fields have one name")
    # MATLAB stores small whole numbers in bytes, whatever their class.
    wide = {
        name: values.astype(int) if values.dtype.kind in "iu" else values for name, values in found
    }
    result = io.BytesIO()
    np.savez(result, **wide)
    sys.stdout.buffer.write(result.getvalue())


if __name__ == "__main__":
    main()
