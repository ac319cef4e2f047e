"""The cells of the array through which kernels watch a budget."""

RAISED = 0  # the first cell, which is the one that kernels read afresh
# The rest serve a budget of work, and stay 0 in a budget of time. The clock and its limit are nominal nanoseconds.
COUNTED, CLOCK, LIMIT = 1, 2, 3
CELLS = 4
