"""What is remembered between starts. Settings that are damaged or cannot be written fall back to their defaults."""

from pathlib import Path
from typing import Any, TypeVar

import msgspec
from PySide6.QtCore import QSettings

T = TypeVar("T")


def recall(key: str, kind: Any, default: T) -> T:
    """The value remembered under `key` if it is a `kind`, which is any type that msgspec reads."""
    stored = _store().value(key)
    try:
        return msgspec.json.decode(stored, type=kind) if isinstance(stored, str) else default
    except (msgspec.MsgspecError, UnicodeError):
        return default


def remember(key: str, value: object) -> None:
    _store().setValue(key, msgspec.json.encode(value).decode())


def settings_folder() -> Path:
    """Where the settings, the library, the log and the autosaves are kept. It may not exist or be writable."""
    return Path(_store().fileName()).parent


def _store() -> QSettings:
    # QSettings locks and merges its file, so two copies of the program can share it.
    return QSettings(QSettings.Format.IniFormat, QSettings.Scope.UserScope, "packdesk", "settings")
