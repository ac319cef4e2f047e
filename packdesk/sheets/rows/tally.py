"""Counts the pieces and kinds of long tables ahead of reading them, so that an order past a limit is refused soon.

The counts are never too high: a row that leaves any doubt is passed over, and left to the full reading.
"""

from collections import Counter, defaultdict
from contextlib import suppress

from packdesk.sheets.findings import Findings
from packdesk.sheets.roles import SIZE_ROLES, Layout
from packdesk.sheets.rows.amounts import Amounts, BadCellError
from packdesk.sheets.rows.counting import CartonCounter
from packdesk.sheets.rows.lines import LineReader
from packdesk.sheets.table import Table

Texts = frozenset[tuple[str, str]]  # an item's name, article number and so on


class Tally:
    def __init__(self, table: Table, layout: Layout, rows: list[int], findings: Findings) -> None:
        unheard = findings.only_questions()  # the full reading makes the remarks
        self._table = table
        self._amounts = Amounts(table, layout, unheard)
        self._lines = LineReader(table, layout, self._amounts, unheard)
        self._sizes = {column.index for column in layout.columns(*SIZE_ROLES)}
        self._quantities: dict[int, int] = {}
        self._mixed: set[int] = set()  # rows whose cartons hold other articles too, which changes their name
        self._count(rows, CartonCounter(table, layout, self._amounts, unheard))
        self.pieces = sum(self._quantities.values())

    def kinds(self) -> Counter[Texts]:
        """How many different sizes go under each name."""
        named = defaultdict(list)
        for row in self._quantities:
            if row not in self._mixed and "name" in (texts := self._lines.named_texts(row)):
                named[frozenset(texts.items())].append(row)
        return Counter({texts: self._different_sizes(rows) if rows[1:] else 1 for texts, rows in named.items()})

    def _count(self, rows: list[int], counter: CartonCounter) -> None:
        first = None
        for row in rows:
            if first is not None and counter.shares_cartons(row, first):
                self._mixed.add(first)
                continue
            try:
                quantity = counter.quantity(row)
            except BadCellError:
                quantity = 0
            first = row if quantity else None
            if quantity and self._sizes <= self._table.rows[row].keys():
                self._quantities[row] = quantity

    def _different_sizes(self, rows: list[int]) -> int:
        sizes = set()
        for row in rows if self._sizes else ():
            with suppress(BadCellError):
                sizes.add(self._amounts.sizes(row))
        return len(sizes) or 1
