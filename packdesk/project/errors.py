"""Errors that are meant for the planner's eyes."""


class PackdeskError(Exception):
    """Something that the planner can put right. The message names the cause and the place, and is shown as it is."""


class InputError(PackdeskError):
    """A file, a value or a choice that cannot be used."""


class SaveError(PackdeskError):
    """A file could not be written. What was there before is still whole."""


class PlanningError(PackdeskError):
    """No plan could be made, though the project is sound."""


class StoppedError(PackdeskError):
    """Stop came before there was any plan."""
