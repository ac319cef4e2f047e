"""Tells the rows of cargo from totals, notes and hidden rows."""

from dataclasses import dataclass, field
from decimal import Decimal

from packdesk.sheets.cells import Row, text_of
from packdesk.sheets.findings import Findings, name_rows
from packdesk.sheets.numbers import looks_numeric
from packdesk.sheets.roles import SIZE_ROLES, WEIGHT_ROLES, Layout, Role
from packdesk.sheets.rows.amounts import Amounts
from packdesk.sheets.rules import is_blank
from packdesk.sheets.table import Column, Table, has_label
from packdesk.sheets.words import MEASURES, is_total_label, phrase

_SUMMED = (Role.QUANTITY, Role.PIECES, Role.ROW_WEIGHT, *WEIGHT_ROLES, Role.RESOURCE, Role.VOLUME)


@dataclass
class Sorted:
    cargo: list[int] = field(default_factory=list)
    totals: list[int] = field(default_factory=list)


class RowSorter:
    def __init__(self, table: Table, layout: Layout, amounts: Amounts, findings: Findings) -> None:
        self._table, self._amounts, self._findings = table, amounts, findings
        self._sizes = [column.index for column in layout.columns(*SIZE_ROLES)]
        self._figures = [column.index for column in layout.columns(*_SUMMED, Role.PER_CARTON)] + self._sizes
        self._names = [column.index for column in layout.columns(Role.NAME, Role.ARTICLE, Role.CUSTOMER)]
        self._key: Column | None = next(iter(layout.columns(*_SUMMED)), None)  # whose totals are compared
        self._counts_cartons = self._key is layout.column(Role.QUANTITY)
        self._sums = [(0, Decimal(0))]  # rows of cargo and their sum so far, at the start and at each total
        self._sum = Decimal(0)
        self._sorted = Sorted()

    def sort(self) -> Sorted:
        rows = self._table.rows
        end = next((index for index in reversed(rows) if self._is_sized(rows[index])), None)
        past_the_end = False
        for index, row in rows.items():
            is_below = end is not None and index > end
            if self._is_total(index, row):
                self._add_total(index)
                past_the_end = is_below
            elif not self._has_figures(index, row):
                self._add_text(index, row)
            elif past_the_end or (is_below and self._is_footer(index, row)) or (end is None and has_label(row)):
                past_the_end = is_below
                if self._amounts.peek(index, self._key):
                    self._findings.remark(self._table.place(index), "left out as a note below the list")
            else:
                self._sorted.cargo.append(index)
                if self._key and (index, self._key.index) not in self._table.merged:
                    self._sum += self._amounts.peek(index, self._key) or 0
        self._settle_hidden_rows()
        return self._sorted

    def _is_sized(self, row: Row) -> bool:
        sizes = (row[column] for column in self._sizes if column in row)
        return sum(map(looks_numeric, sizes)) >= min(len(self._sizes), 2) > 0

    def _has_figures(self, index: int, row: Row) -> bool:
        cells = [row[column] for column in self._figures if not is_blank(row.get(column))]
        if any(map(looks_numeric, cells)):
            return len(row) > 1 or len(self._figures) == 1
        follows_cargo = self._sorted.cargo[-1:] == [index - 1]
        return len(cells) > 1 and follows_cargo and any(column in row for column in self._names)

    def _is_footer(self, index: int, row: Row) -> bool:
        """Such as "Gross weight: | 14698 | kg" or "Date: | 30.11.2026"."""
        first = row[min(row)]
        words = phrase(text_of(first))
        if has_label(row) or (not looks_numeric(first) and words.meanings & MEASURES and words.unknown < 2):
            return True
        figures = sum(looks_numeric(row[column]) for column in self._figures if column in row)
        return index - 1 not in self._table.rows and figures < 2

    def _is_total(self, index: int, row: Row) -> bool:
        merged = self._table.merged
        own = {column: cell for column, cell in row.items() if (index, column) not in merged} if merged else row
        texts = [cell for cell in own.values() if isinstance(cell, str) and not looks_numeric(cell)]
        is_labelled, summed = bool(texts) and is_total_label(texts[0]), self._rows_summed(index)
        if not is_labelled and not summed and (self._is_sized(own) or not self._sizes):
            return False
        says_total = is_labelled or any(phrase(text).meanings & {"total", "carried"} for text in texts)
        is_named = any(column in own for column in self._names)
        if self._is_sized(own):
            if is_labelled:
                return bool(summed) or self._sums_sizes(index)
            return summed > 1 and (says_total or not is_named) and self._sums_sizes(index)
        if says_total:
            return is_labelled or bool(self._sizes) or summed > 1
        if any(column in row for column in self._sizes):
            return False
        if is_named and self._sizes and summed > 1:
            self._findings.remark(self._table.place(index), "left out, as it seems to be the total of the rows above")
            return True
        return not is_named and bool(self._sizes or self._names) and summed > bool(texts)

    def _rows_summed(self, index: int) -> int:
        """How many rows of cargo, counted from the top or from an earlier total, add up to this row's figure."""
        if not self._key or (index, self._key.index) in self._table.merged:
            return 0
        value, count = self._amounts.peek(index, self._key), len(self._sorted.cargo)
        starts = self._sums[:1] + self._sums[-20:]
        return max((count - rows for rows, before in starts if value and value == self._sum - before), default=0)

    def _sums_sizes(self, index: int) -> bool:
        """Some totals add up every column, even the lengths."""
        column = next(column for column in self._table.columns if column.index == self._sizes[0])
        rows = self._sorted.cargo[-self._rows_summed(index) :]
        return self._amounts.peek(index, column) == sum(self._amounts.peek(row, column) or 0 for row in rows)

    def _add_total(self, index: int) -> None:
        value = self._amounts.peek(index, self._key)
        hides_rows = not self._table.sheet.hidden_rows.isdisjoint(self._table.rows)
        is_comparable = self._counts_cartons and not hides_rows and len(self._sorted.cargo) > self._sums[-1][0]
        if value and is_comparable and not self._rows_summed(index):
            said = f"the total is {value}, but the rows above add up to {self._sum - self._sums[-1][1]}"
            self._findings.remark(self._table.place(index, self._key), said)
        self._sorted.totals.append(index)
        self._sums.append((len(self._sorted.cargo), self._sum))

    def _add_text(self, index: int, row: Row) -> None:
        """Among the cargo it may be an item whose figures were forgotten. Further down it is a note."""
        at_top = not self._sorted.cargo and not self._sorted.totals
        is_named = any(column in row and not is_blank(row[column]) for column in self._names)
        if is_named and (at_top or self._sorted.cargo[-1:] == [index - 1]):
            self._findings.remark(self._table.place(index), "left out, as there is only text and no quantity or size")

    def _settle_hidden_rows(self) -> None:
        """A filter hides rows that are ordered, but suppliers also hide what was cancelled. The total may tell."""
        hidden = [index for index in self._sorted.cargo if index in self._table.sheet.hidden_rows]
        hidden_sum = sum(self._amounts.peek(index, self._key) or 0 for index in hidden)
        if not hidden or (self._counts_cartons and not hidden_sum):
            return
        total = self._amounts.peek(self._sorted.totals[-1], self._key) if self._sorted.totals else None
        if total in (self._sum, self._sum - hidden_sum) and hidden_sum:
            load = total == self._sum
        else:
            options = {"load": "Load them too", "skip": "Leave them out"}
            load = (
                self._findings.ask("hidden", f"The sheet hides some cargo: {name_rows(hidden).lower()}.", options)
                == "load"
            )
        for index in hidden:
            self._findings.remark(
                self._table.place(index), f"hidden in the sheet, and {'loaded' if load else 'left out'}"
            )
        if not load:
            self._sorted.cargo = sorted(set(self._sorted.cargo) - set(hidden))
