"""How long a search may run, on how many threads, and how it is stopped."""

import math
import threading
import time
import weakref
from typing import Self

import numpy as np


class Stop:
    """A switch that any thread may throw. Kernels watch `flag`. Throwing it also throws those made from it."""

    def __init__(self, parent: "Stop | None" = None) -> None:
        self.flag = np.zeros(1, np.uint8)
        self._children: weakref.WeakSet[Stop] = weakref.WeakSet()
        self._lock = threading.Lock()
        if parent is not None:
            with parent._lock:
                parent._children.add(self)
                self.flag[0] = parent.flag[0]

    def set(self) -> None:
        with self._lock:
            self.flag[0] = 1
            children = list(self._children)
        for child in children:
            child.set()

    def is_set(self) -> bool:
        return bool(self.flag[0])


class Budget:
    """A span of time that starts now. Inside its `with` block, `flag` is raised at the deadline or by `stop`."""

    def __init__(self, seconds: float, threads: int = 1, seed: int = 0, stop: Stop | None = None) -> None:
        self.seconds = max(0.0, seconds)
        self.threads = max(1, threads)
        self.seed = seed
        self.stop = Stop(stop)
        self.flag = self.stop.flag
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
    def elapsed(self) -> float:
        return time.monotonic() - self._started

    @property
    def left(self) -> float:
        return 0.0 if self.stop.is_set() else max(0.0, self.seconds - self.elapsed)

    @property
    def over(self) -> bool:
        return self.left <= 0

    def part(self, seconds: float, threads: int | None = None) -> "Budget":
        """A shorter budget that also ends when this one does."""
        return Budget(min(seconds, self.left), threads or self.threads, self.seed, self.stop)
