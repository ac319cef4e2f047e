"""How long a search may run, on how many threads, and how it is stopped."""

import math
import threading
import time
import weakref
from collections.abc import Callable
from typing import Self

import numpy as np

from solvers.search.flag import CELLS, CLOCK, COUNTED, LIMIT, RAISED

LOOK_SECONDS = 60e-6  # the nominal cost of the Python between two looks at a budget of work
_NEVER = 2**62


class Stop:
    """A switch that any thread may throw. Kernels watch `flag`. Throwing it also throws those made from it.

    A search calls `give_way` at each look at its budget, and so can be held back for a moment.
    """

    def __init__(self, parent: "Stop | None" = None, give_way: Callable[[], None] = lambda: None) -> None:
        self.give_way: Callable[[], None] = parent.give_way if parent else give_way
        self.flag = np.zeros(CELLS, np.int64)
        self._children: weakref.WeakSet[Stop] = weakref.WeakSet()
        self._lock = threading.Lock()
        if parent is not None:
            with parent._lock:
                parent._children.add(self)
                self.flag[RAISED] = parent.flag[RAISED]

    def set(self) -> None:
        with self._lock:
            self.flag[RAISED] = 1
            children = list(self._children)
        for child in children:
            child.set()

    def is_set(self) -> bool:
        return bool(self.flag[RAISED])


class Budget:
    """A span of time that starts now. Inside its `with` block, `flag` is raised at the deadline or by `stop`."""

    def __init__(self, seconds: float, threads: int = 1, seed: int = 0, stop: Stop | None = None) -> None:
        self.seconds = max(0.0, seconds)
        self.threads = max(1, threads)
        self.seed = seed
        self.stop = Stop(stop)
        self._started = time.monotonic()
        self._timer: threading.Timer | None = None

    def __enter__(self) -> Self:
        if math.isfinite(self.seconds):
            self._timer = threading.Timer(min(self.left, threading.TIMEOUT_MAX), self.stop.set)
            self._timer.daemon = True
            self._timer.start()
        return self

    def __exit__(self, *_: object) -> None:
        self.stop.set()
        if self._timer is not None:
            self._timer.cancel()
            self._timer.join()

    @property
    def flag(self) -> np.ndarray:
        return self.stop.flag

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._started

    @property
    def left(self) -> float:
        self.stop.give_way()
        return 0.0 if self.stop.is_set() else max(0.0, self.seconds - self.elapsed)

    @property
    def over(self) -> bool:
        return self.left <= 0

    def part(self, seconds: float, threads: int | None = None) -> "Budget":
        """A shorter budget that also ends when this one does."""
        return Budget(min(seconds, self.left), threads or self.threads, self.seed, self.stop)

    def at_least(self, seconds: float) -> "Budget":
        """All that is left; or, where that is less than `seconds`, a budget that outlasts this one and its Stop."""
        return type(self)(seconds) if self.left < seconds else self.part(self.left)


class WorkBudget(Budget):
    """A budget whose clock counts work, so that a search on it does the same on every run. It has one thread.

    Each look at it, from Python or through `halted`, moves the clock on by what the work since the last one nominally
    takes. So its seconds are very roughly those of a desktop core.
    """

    def __init__(self, seconds: float, seed: int = 0, stop: Stop | None = None) -> None:
        super().__init__(seconds, 1, seed, stop)
        self._latest = [self.stop.flag]  # shared by a budget and its parts: the flag that has the clock's last reading
        self._start_at(0)

    def __enter__(self) -> Self:
        return self

    @property
    def flag(self) -> np.ndarray:
        self.spend(LOOK_SECONDS)
        return self.stop.flag

    @property
    def elapsed(self) -> float:
        return (int(self.flag[CLOCK]) - self._origin) / 1e9

    def spend(self, seconds: float) -> None:
        """Counts work that was done without a look at the budget."""
        flag = self.stop.flag
        flag[CLOCK] = max(flag[CLOCK], self._latest[0][CLOCK]) + round(seconds * 1e9)
        self._latest[0] = flag

    def part(self, seconds: float, threads: int | None = None) -> "WorkBudget":
        part = WorkBudget(min(seconds, self.left), self.seed, self.stop)
        part._latest = self._latest
        part._start_at(int(self._latest[0][CLOCK]))
        return part

    def _start_at(self, now: int) -> None:
        self._origin = now
        self.stop.flag[[COUNTED, CLOCK, LIMIT]] = 1, now, now + math.ceil(min(self.seconds * 1e9, _NEVER))
