"""Where compiled kernels are kept. Importing this does not import numba."""

import functools
import hashlib
import os
import platform
import sys
from importlib.metadata import version
from pathlib import Path

import platformdirs

_SOLVERS = Path(__file__).resolve().parent.parent


def cache_root() -> Path:
    return Path(os.environ.get("PACKDESK_CACHE") or platformdirs.user_cache_path("packdesk", appauthor=False))


@functools.cache
def cache_folder(family: str) -> Path:
    """The folder for the kernels of `containers` or `bins`.

    numba does not notice a change in a function from another file, so the name holds a hash of all their sources.
    """
    setting = (version("numba"), sys.version, platform.machine(), os.environ.get("NUMBA_BOUNDSCHECK"))
    digest = hashlib.sha256(repr(setting).encode())
    for source in sorted({*(_SOLVERS / "search").rglob("*.py"), *(_SOLVERS / family).rglob("*.py")}):
        digest.update(source.read_bytes())
    return cache_root() / "kernels" / f"{family}-{digest.hexdigest()[:16]}"
