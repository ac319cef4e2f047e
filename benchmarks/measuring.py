"""How every benchmark reads its flags, measures time and memory, and prints. Memory needs Linux or macOS."""

import argparse
import os
import re
import subprocess
import sys
import time
from collections.abc import Callable, Mapping
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

T = TypeVar("T")

ROOT = Path(__file__).resolve().parent.parent


class Usage(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float  # the peak of the whole process so far

    def __str__(self) -> str:
        return f"{self.seconds:7.3f} s {self.cpu_seconds:7.3f} s of CPU {self.megabytes:5.0f} MB"


def parser(about: str | None) -> argparse.ArgumentParser:
    return argparse.ArgumentParser(description=about, formatter_class=argparse.RawDescriptionHelpFormatter)


def show(title: str, *cells: object) -> None:
    """Prints one row of results, at once."""
    print(f"{title:<40}", *(f"{cell!s:>10}" for cell in cells), flush=True)


def measure(work: Callable[..., T], *arguments: object) -> tuple[T, Usage]:
    clock, processor = time.perf_counter(), time.process_time()
    result = work(*arguments)
    seconds, cpu_seconds = time.perf_counter() - clock, time.process_time() - processor
    return result, Usage(seconds, cpu_seconds, peak_megabytes())


def peak_megabytes() -> float:
    if sys.platform == "linux":  # where getrusage would start from the peak of the parent process
        return int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]) * 1024 / 1e6
    import resource  # not on Windows, where the rest of this module works

    return _megabytes(resource.getrusage(resource.RUSAGE_SELF))


def measure_python(*words: object, settings: Mapping[str, str] | None = None, check: bool = True) -> tuple[str, Usage]:
    """Runs Python with these words and environment settings, and returns all that it printed."""
    started = time.perf_counter()
    command, environment = [sys.executable, *map(str, words)], {**os.environ, **(settings or {})}
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, cwd=ROOT, env=environment
    ) as child:
        output = child.stdout.read().decode()
        _, status, used = os.wait4(child.pid, 0)
    if check and status:
        raise RuntimeError(f"{command} failed:\n{output}")
    return output, Usage(time.perf_counter() - started, used.ru_utime + used.ru_stime, _megabytes(used))


def in_own_process(work: Callable[..., T], *arguments: object) -> T:
    """So that what earlier work imported and allocated does not count."""
    with processes(1) as pool:
        return pool.submit(work, *arguments).result()


def processes(count: int, prepare: Callable[..., object] | None = None, *arguments: object) -> ProcessPoolExecutor:
    return ProcessPoolExecutor(count, get_context("spawn"), prepare, arguments)


def _megabytes(used: Any) -> float:
    return used.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
