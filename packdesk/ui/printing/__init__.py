"""Print, print preview, page set-up and Export PDF."""

from packdesk.ui.printing.commands import Printing

__all__ = ["Printing"]
