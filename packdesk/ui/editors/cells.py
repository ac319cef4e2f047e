"""The kinds of value that a cell holds, and how each is read from text and written as text in the planner's locale."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Protocol

from PySide6.QtCore import QLocale

from packdesk.project.errors import InputError
from packdesk.project.validation.values import Range, range_of

_YES = {"yes", "y", "x", "true", "1", "✓", "ja", "wahr", "oui", "vrai", "sí", "si", "sim", "是"}
_NO = {"", "no", "n", "false", "0", "-", "nein", "falsch", "non", "faux", "não", "否"}
_WHOLE_NUMBER = re.compile(r"\d{1,30}")
_PLAIN_NUMBER = re.compile(r"[-+]?(\d{1,30}([.,]\d{0,30})?|[.,]\d{1,30})")


class Kind(Protocol):
    def read(self, text: str) -> Any:
        """The value that `text` means. Raises InputError with a reason that is shown beside the cell."""

    def write(self, value: Any) -> str: ...


@dataclass(frozen=True)
class Text:
    blank: str | None = ""
    required: bool = False

    def read(self, text: str) -> str | None:
        text = " ".join(text.split())
        if self.required and not text:
            raise InputError("This cannot be empty.")
        return text or self.blank

    def write(self, value: str | None) -> str:
        return value or ""


@dataclass(frozen=True)
class Number:
    allowed: Range  # without decimals, the value is an int
    blank: int | Decimal | None = None  # what an empty cell means

    def read(self, text: str) -> int | Decimal | None:
        if not text.strip():
            return self.blank
        number = read_number(text)
        if not self.allowed.decimals and number != number.to_integral_value():
            raise InputError("This must be a whole number.")
        if complaint := self.allowed.complaint(number):
            raise InputError(f"This {complaint}" if complaint.startswith("must") else complaint)
        return Decimal(_digits(number)) if self.allowed.decimals else int(number)

    def write(self, value: int | Decimal | None) -> str:
        return "" if value is None else write_number(value)


@dataclass(frozen=True)
class Tick:
    def read(self, text: str) -> bool:
        word = text.strip().casefold()
        if word not in _YES | _NO:
            raise InputError("Use yes or no.")
        return word in _YES

    def write(self, value: bool) -> str:
        return "yes" if value else "no"


@dataclass(frozen=True)
class Choice:
    options: Mapping[str, Any]  # the first is what an empty cell means
    hint: str = ""

    def read(self, text: str) -> Any:
        text = text.strip()
        if text in self.options:
            return self.options[text]
        for label, value in self.options.items():
            if not text or label.casefold() == text.casefold():
                return value
        raise InputError(self.hint or "Choose one from the list.")

    def write(self, value: Any) -> str:
        return next((label for label, option in self.options.items() if option == value), str(value))


def number_for(record: type, field: str, blank: int | Decimal | None = None) -> Number:
    """The kind of cell that takes what a project file takes for this field."""
    allowed = range_of(record, field)
    assert allowed is not None
    return Number(allowed, blank)


def read_number(text: str) -> Decimal:
    """Reads "1,200.5" or "1.200,5" as the locale has it. The other decimal mark is taken where it can be no other."""
    if _WHOLE_NUMBER.fullmatch(text):
        return Decimal(text)
    locale = QLocale()
    group, point = re.escape(locale.groupSeparator()), re.escape(locale.decimalPoint())
    digits = text.strip().replace(locale.negativeSign(), "-")
    if grouped := re.fullmatch(rf"(-?[1-9]\d{{0,2}}(?:(?:{group}|[\s'’])\d{{3}})+)({point}\d*)?", digits):
        digits = re.sub(r"[^-\d]", "", grouped[1]) + (grouped[2] or "")
    digits = digits.replace(locale.decimalPoint(), ".")
    if not _PLAIN_NUMBER.fullmatch(digits):
        raise InputError(f"This is not a number such as {write_number(Decimal('88.5'))}.")
    return Decimal(digits.replace(",", "."))


def write_number(number: int | Decimal) -> str:
    return _digits(number).replace(".", QLocale().decimalPoint())


def _digits(number: int | Decimal) -> str:
    return format(Decimal(number).normalize() + 0, "f")  # adding 0 turns -0 into 0
