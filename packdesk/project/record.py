"""The base of everything that is stored."""

import msgspec


class Record(msgspec.Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    """An immutable value: an edit makes a new one with `msgspec.structs.replace`.

    Unknown keys are refused because one may be a misspelt rule.
    """
