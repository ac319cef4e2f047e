"""A project as the bin problem, and its solutions as plans."""

from packdesk.planning.bins.translation import BinTranslation

__all__ = ["BinTranslation"]
