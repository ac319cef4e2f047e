"""Compiles a family's kernels once for each machine, and loads them once for each process.

Compiling holds the GIL for tens of seconds, so a child process does it: this module, run with the family's name.
"""

import atexit
import contextlib
import importlib
import logging
import os
import queue
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from pathlib import Path

import filelock

from packdesk.planning import kernel_cache
from packdesk.project.errors import PlanningError, StoppedError
from packdesk.project.model import Into
from solvers.search.budget import Stop

Progress = Callable[[float, str], None]

_POLL_SECONDS = 0.05
_STEP = "step"
_ROOT = Path(__file__).resolve().parents[2]

_log = logging.getLogger(__name__)
_loaded: set[str] = set()
_loading = {"bins": threading.Lock(), "containers": threading.Lock()}


def prepare(into: Into, on_progress: Progress | None = None, stop: Stop | None = None) -> None:
    """Returns when the solver is ready. Progress comes only while compiling. Raises `StoppedError` on Stop."""
    family = "bins" if into == "bins" else "containers"
    if family in _loaded:
        return
    stop = stop or Stop()
    while not _loading[family].acquire(timeout=_POLL_SECONDS):
        _heed(stop)
    try:
        if family not in _loaded and os.environ.get("NUMBA_DISABLE_JIT", "0") == "0":
            _compile_and_load(family, on_progress or (lambda share, label: None), stop)
        _loaded.add(family)
    finally:
        _loading[family].release()


def _heed(stop: Stop) -> None:
    if stop.is_set():
        raise StoppedError("Stopped before the solver was ready.")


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


def _steps(family: str) -> list[tuple[str, Callable[[], None]]]:
    return importlib.import_module(f"solvers.{family}.warm_up").STEPS


def _load(family: str, stop: Stop) -> None:
    for _, step in _steps(family):
        _heed(stop)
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
        _run_child(family, on_progress, stop)
        kernel_cache.seal(folder)
    on_progress(1.0, "The solver is ready")


@contextlib.contextmanager
def _alone_in(folder: Path, stop: Stop) -> Iterator[None]:
    """The system frees the lock of a process that dies, so it never goes stale."""
    lock = filelock.FileLock(folder / kernel_cache.LOCK)
    while not lock.is_locked:
        _heed(stop)
        try:
            lock.acquire(timeout=_POLL_SECONDS)
        except filelock.Timeout:
            continue
        except (OSError, NotImplementedError):  # a disk without locks: compiling twice is only slow
            break
    try:
        yield
    finally:
        lock.release()


def _run_child(family: str, on_progress: Progress, stop: Stop) -> None:
    search_path = os.pathsep.join(filter(None, [str(_ROOT), os.environ.get("PYTHONPATH")]))
    child = subprocess.Popen(
        [sys.executable, "-P", "-m", __name__, family],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        env=os.environ | {"PYTHONPATH": search_path, "PYTHONIOENCODING": "utf-8"},
        encoding="utf-8",
        errors="replace",
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )
    atexit.register(child.kill)
    complaints = []
    try:
        for line in _lines(child, stop):
            match line.split("\t"):
                case [tag, share, label] if tag == _STEP:
                    on_progress(float(share), label)
                case _:
                    complaints.append(line)
        status = child.wait()
    finally:
        child.kill()
        child.wait()
        atexit.unregister(child.kill)
    if status:
        _log.warning("Compiling ended with status %d:\n%s", status, "\n".join(complaints))
        raise PlanningError(f"The solver could not be compiled: {complaints[-1] if complaints else f'status {status}'}")


def _lines(child: subprocess.Popen[str], stop: Stop) -> Iterator[str]:
    """What the child prints. A thread reads it, because Windows cannot wait on a pipe with a time limit."""
    lines: queue.SimpleQueue[str | None] = queue.SimpleQueue()

    def read() -> None:
        assert child.stdout is not None
        with child.stdout:
            for line in child.stdout:
                lines.put(line.rstrip())
        lines.put(None)

    threading.Thread(target=read, name="compiler output", daemon=True).start()
    while True:
        _heed(stop)
        with contextlib.suppress(queue.Empty):
            if (line := lines.get(timeout=_POLL_SECONDS)) is None:
                return
            yield line


def _compile_here(family: str) -> None:
    steps = _steps(family)
    for done, (label, step) in enumerate(steps):
        print(_STEP, done / len(steps), label, sep="\t", flush=True)
        step()


if __name__ == "__main__":
    _compile_here(sys.argv[1])
