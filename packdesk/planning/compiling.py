"""Compiles a family's kernels once for each machine, and loads them once for each process."""

import contextlib
import logging
import os
import threading
from collections.abc import Iterator
from pathlib import Path

import filelock

from packdesk.planning import kernel_cache
from packdesk.planning.compilers import POLL_SECONDS, Progress, heed, run_compilers, warm_up_steps
from packdesk.project.errors import StoppedError
from packdesk.project.model import Into
from solvers.search.budget import Stop

_log = logging.getLogger(__name__)
_loaded: set[str] = set()
_loading = {"bins": threading.Lock(), "containers": threading.Lock()}


def prepare(into: Into, on_progress: Progress | None = None, stop: Stop | None = None) -> None:
    """Returns when the solver is ready. Progress comes only while compiling. Raises `StoppedError` on Stop."""
    family = "bins" if into == "bins" else "containers"
    if family in _loaded:
        return
    stop = stop or Stop()
    while not _loading[family].acquire(timeout=POLL_SECONDS):
        heed(stop)
    try:
        if family not in _loaded and os.environ.get("NUMBA_DISABLE_JIT", "0") == "0":
            _compile_and_load(family, on_progress or (lambda share, label: None), stop)
        _loaded.add(family)
    finally:
        _loading[family].release()


def _compile_and_load(family: str, on_progress: Progress, stop: Stop) -> None:
    folder = kernel_cache.usable_folder(family)
    try:
        _compile(family, folder, on_progress, stop)
        _load(family, stop)
    except StoppedError:
        raise
    except Exception:  # numba raises whatever unpickling a damaged file raises
        _log.info("The kernels in %s cannot be used, and are compiled afresh", folder, exc_info=True)
        _compile(family, folder, on_progress, stop, afresh=True)
        _load(family, stop)
    kernel_cache.prune(folder)


def _load(family: str, stop: Stop) -> None:
    for _, step in warm_up_steps(family):
        heed(stop)
        step()


def _compile(family: str, folder: Path, on_progress: Progress, stop: Stop, afresh: bool = False) -> None:
    if not afresh and kernel_cache.is_whole(folder):
        return
    on_progress(0.0, "Preparing the solver, once for this computer")
    with _alone_in(folder, stop):
        if not afresh and kernel_cache.is_whole(folder):  # another copy has done it meanwhile
            return
        if afresh or kernel_cache.is_sealed(folder):
            kernel_cache.empty(folder)
        run_compilers(family, on_progress, stop)
        kernel_cache.seal(folder)
    on_progress(1.0, "The solver is ready")


@contextlib.contextmanager
def _alone_in(folder: Path, stop: Stop) -> Iterator[None]:
    """The system frees the lock of a process that dies, so it never goes stale."""
    lock = filelock.FileLock(folder / kernel_cache.LOCK)
    while not lock.is_locked:
        heed(stop)
        try:
            lock.acquire(timeout=POLL_SECONDS)
        except filelock.Timeout:
            continue
        except (OSError, NotImplementedError):  # a disk without locks: compiling twice is only slow
            break
    try:
        yield
    finally:
        lock.release()
