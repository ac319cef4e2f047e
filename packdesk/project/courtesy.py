"""Lets one thread, the window's, have the GIL to itself for a moment.

Beside a few busy threads, a repaint waits for the GIL hundreds of times and takes three times as long. So long work in
Python calls `give_way` every few milliseconds. Without a window, that does nothing.
"""

import threading
import time

_SHORT = 0.003  # a moment that nobody needs to wait out
_LONGEST = 0.1  # after this it is over, for its thread may be waiting for one of the others


class _Moment:
    def __init__(self) -> None:
        self.thread, self.began, self.over = threading.get_ident(), time.monotonic(), threading.Event()


_current: _Moment | None = None


def go_first() -> None:
    global _current
    let_others_go()
    _current = _Moment()


def let_others_go() -> None:
    global _current
    if _current is not None:
        _current.over.set()
        _current = None


def give_way() -> None:
    moment = _current
    if moment and moment.thread != threading.get_ident() and (age := time.monotonic() - moment.began) > _SHORT:
        moment.over.wait(_LONGEST - age)
