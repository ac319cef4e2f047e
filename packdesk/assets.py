"""Finds `resources` and `docs`, which a wheel carries inside this package and a checkout beside it."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_HOME = _PACKAGE if (_PACKAGE / "resources").is_dir() else _PACKAGE.parent
RESOURCES = _HOME / "resources"
DOCS = _HOME / "docs"
