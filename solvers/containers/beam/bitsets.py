"""Builds tables of bit sets, one in each row."""

import numpy as np

from solvers.search.kernel import bare_kernel


@bare_kernel
def set_bits(sets: np.ndarray, rows: np.ndarray, blocks: np.ndarray) -> None:
    for i in range(len(rows)):
        sets[rows[i], blocks[i] >> 6] |= np.uint64(1) << np.uint64(blocks[i] & 63)


@bare_kernel
def gather_rows(sets: np.ndarray, starts: np.ndarray, step: int) -> None:
    """Within each run of rows from one start to the next, adds to each set those before it; with step -1, after it."""
    for run in range(len(starts) - 1):
        first, last = (starts[run], starts[run + 1] - 1) if step > 0 else (starts[run + 1] - 1, starts[run])
        for row in range(first + step, last + step if starts[run] < starts[run + 1] else first, step):
            for word in range(sets.shape[1]):
                sets[row, word] |= sets[row - step, word]
