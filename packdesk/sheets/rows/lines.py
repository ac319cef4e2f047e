"""Reads each row of cargo: what it is, how many there are, and its figures and rules."""

import math
import re
import unicodedata
from dataclasses import dataclass, field
from decimal import Decimal

from packdesk.project.limits import MAX_NAME, MAX_PIECES
from packdesk.sheets.cells import Row, Unusable, text_of
from packdesk.sheets.findings import Findings
from packdesk.sheets.numbers import CellError, carton_range, looks_numeric
from packdesk.sheets.roles import SIZE_ROLES, WEIGHT_ROLES, Layout, Role
from packdesk.sheets.rows.amounts import Amounts, BadCellError, Sizes
from packdesk.sheets.rules import RULE_ROLES, Fields, is_blank, rule_fields
from packdesk.sheets.table import Column, Table
from packdesk.sheets.words import phrase

_TEXT_FIELDS = {
    Role.NAME: "name",
    Role.ARTICLE: "article",
    Role.ORDER: "order",
    Role.CUSTOMER: "customer",
    Role.GROUP: "group",
    Role.ON_PALLET: "pallet",
}
_CONTROLS = re.compile(r"\x1b\[[0-9;]*m|[\x00-\x08\x0e-\x1f\x7f-\x9f\u200b\ufeff]")
_NAME_LENGTH = MAX_NAME - 10  # leaves room for a number that tells two apart


@dataclass
class Line:
    row: int
    quantity: int
    sizes: Sizes | None
    fields: Fields  # of the item: its texts and rules
    weights: dict[Role, Decimal]  # as the columns have them
    pieces_each: Decimal | None = None
    mixed_rows: list[int] = field(default_factory=list)  # of other articles in the same cartons


def clean_text(text: str) -> str:
    return unicodedata.normalize("NFC", " ".join(_CONTROLS.sub("", text).split()))


class LineReader:
    def __init__(self, table: Table, layout: Layout, amounts: Amounts, findings: Findings) -> None:
        self._table, self._layout, self._amounts, self._findings = table, layout, amounts, findings
        self._column = {role: column for column, role in layout.roles.items()}
        self._sizes = layout.columns(*SIZE_ROLES)
        self._texts = [(column, _TEXT_FIELDS[role]) for column, role in layout.roles.items() if role in _TEXT_FIELDS]
        self._rules = [(column, layout.roles[column]) for column in layout.columns(*RULE_ROLES)]
        self._weights = [(column, layout.roles[column]) for column in layout.columns(*WEIGHT_ROLES)]
        self._width = max((index for index, _ in table.titles), default=-1) + 1
        self._usual_end = self._last_usual_column()

    def read(self, rows: list[int]) -> list[Line]:
        lines: list[Line] = []
        for previous, row in zip([None, *rows], rows, strict=False):
            last = lines[-1] if lines and previous in (lines[-1].row, *lines[-1].mixed_rows[-1:]) else None
            try:
                self._require_aligned(row)
                if last and self._shares_cartons(row, last):
                    self._add_to(last, row)
                elif quantity := self._quantity(row):
                    lines.append(self._line(row, quantity, last))
                else:
                    self._findings.remark(self._table.place(row), "left out, as the quantity is 0")
            except BadCellError as error:
                self._findings.fault(self._table.place(row, error.column), str(error))
        return lines

    def _last_usual_column(self) -> int | None:
        """In a text file, the column in which rows end unless a stray separator has pushed their cells along."""
        if not self._table.sheet.separator or not self._width:
            return None
        untitled = [column for column in self._table.columns if column.index >= self._width]
        used = [column.index for column in untitled if self._layout.roles.get(column) or not column.is_numeric]
        return max([self._width - 1, *used])

    def _require_aligned(self, row: int) -> None:
        if self._usual_end is not None and max(self._table.rows[row]) > self._usual_end:
            separator = self._table.sheet.separator
            raise BadCellError(None, f'it has more cells than the header. Is there a stray "{separator}" in it?')

    def _cell(self, row: int, role: Role) -> str:
        column = self._column.get(role)
        cell = self._table.rows[row].get(column.index) if column else None
        return "" if is_blank(cell) else text_of(cell).strip()

    def _is_own(self, row: int, column: Column | None) -> bool:
        """Filled, and not merged with the cell above."""
        if column is None or (row, column.index) in self._table.merged:
            return False
        return not is_blank(self._table.rows[row].get(column.index))

    def _shares_cartons(self, row: int, last: Line) -> bool:
        """Whether the row is one more article in the cartons of the row above."""
        counts, numbers = self._column.get(Role.QUANTITY), self._column.get(Role.CARTON_NUMBERS)
        if self._is_own(row, counts) and self._cell(row, Role.QUANTITY) != "0":
            return False
        cells, above = self._table.rows[row], self._table.rows[last.row]
        if any(self._is_own(row, c) and cells[c.index] != above.get(c.index) for c in self._sizes):
            return False
        if counts and (row, counts.index) in self._table.merged:
            return True
        if numbers and self._cell(row, Role.CARTON_NUMBERS):
            return cells[numbers.index] == above.get(numbers.index)
        has_contents = self._cell(row, Role.PIECES) or self._cell(row, Role.PER_CARTON)
        unsized = self._sizes and not any(self._is_own(row, column) for column in self._sizes)
        return bool((counts or numbers) and has_contents and unsized and not self._is_own(row, counts))

    def _add_to(self, line: Line, row: int) -> None:
        cells, first = self._table.rows[row], self._table.rows[line.row]
        for column, role in self._weights:
            repeats = cells.get(column.index) == first.get(column.index) and any(
                self._is_own(row, c) for c in self._sizes
            )
            if self._is_own(row, column) and not repeats:
                line.weights[role] = line.weights.get(role, 0) + self._amounts.weight(row, column)
        for key, value in self._fields(row, cells).items():
            known = str(line.fields.setdefault(key, value))
            if key in ("name", "article") and value not in known.split(" + "):
                line.fields[key] = f"{known} + {value}"[:_NAME_LENGTH]
        line.mixed_rows.append(row)
        self._findings.remark(self._table.place(row), "taken to be in the same cartons as the row above")

    def _quantity(self, row: int) -> int:
        counts, pieces, numbers = map(self._column.get, (Role.QUANTITY, Role.PIECES, Role.CARTON_NUMBERS))
        if counts and (self._is_own(row, counts) or not self._cell(row, Role.CARTON_NUMBERS)):
            column, quantity = counts, self._amounts.count(row, counts)
            if (row, counts.index) in self._table.merged:
                self._findings.remark(self._table.place(row, counts), "merged with the row above, and counted again")
        elif numbers:
            column, quantity = numbers, self._numbered(row, numbers)
        elif pieces:
            column, quantity = pieces, self._cartons_for(row, pieces)
        else:
            return 1
        if quantity > MAX_PIECES:
            raise BadCellError(column, f"{quantity:,} is past the limit of {MAX_PIECES:,} pieces")
        return quantity

    def _numbered(self, row: int, column: Column) -> int:
        cell, last = self._table.rows[row].get(column.index), self._column.get(Role.LAST_CARTON)
        if cell is None or isinstance(cell, Unusable) or (last and self._is_own(row, last)):
            span = self._amounts.count(row, column), self._amounts.count(row, last or column)
        else:
            parts = [carton_range(part) or (1, 1) for part in re.split("[,;&+、，]", text_of(cell))]
            if len(parts) > 1:
                return sum(max(end - start + 1, 1) for start, end in parts)
            span = parts[0]
        if span[1] < span[0]:
            raise BadCellError(column, f"the carton numbers run backwards, from {span[0]} to {span[1]}")
        return span[1] - span[0] + 1

    def _cartons_for(self, row: int, column: Column) -> int:
        pieces, per_carton = self._amounts.count(row, column), self._column.get(Role.PER_CARTON)
        beside = [self._table.rows[row].get(c.index) for c in (column, *self._layout.columns(Role.UNIT))]
        if not per_carton or any("carton" in phrase(text_of(cell)).meanings for cell in beside):
            return pieces
        each = self._amounts.count(row, per_carton)
        if not each:
            raise BadCellError(per_carton, "a carton cannot hold 0 pieces")
        if pieces % each:
            self._findings.remark(
                self._table.place(row, column), "the last carton is not full, and counts as a full one"
            )
        return math.ceil(pieces / each)

    def _line(self, row: int, quantity: int, last: Line | None) -> Line:
        cells = self._table.rows[row]
        sizes = self._amounts.sizes(row) if self._sizes else None
        line = Line(row, quantity, sizes, self._fields(row, cells), self._row_weights(row, cells))
        if Role.PER_CARTON in self._column or Role.PIECES in self._column:
            pieces = self._amounts.peek(row, self._column.get(Role.PIECES))
            line.pieces_each = self._amounts.peek(row, self._column.get(Role.PER_CARTON)) or (
                pieces and pieces / quantity
            )
        if "name" not in line.fields:
            line.fields["name"] = self._missing_name(line, last)
        return line

    def _row_weights(self, row: int, cells: Row) -> dict[Role, Decimal]:
        """One column that can be read is enough: a total may be a formula that has failed."""
        weights: dict[Role, Decimal] = {}
        for column, role in self._weights:
            cell = cells.get(column.index)
            if not is_blank(cell) and not (weights and (isinstance(cell, Unusable) or not looks_numeric(cell or ""))):
                weights[role] = self._amounts.weight(row, column)
        return weights

    def _fields(self, row: int, cells: Row) -> Fields:
        fields: Fields = {}
        for column, key in self._texts:
            cell = cells.get(column.index)
            if isinstance(cell, Unusable):
                self._findings.remark(self._table.place(row, column), f"not used, as it holds {cell.what}")
            elif not is_blank(cell) and (text := clean_text(text_of(cell))):
                fields[key] = text[:_NAME_LENGTH]
        if (limit := self._column.get(Role.MAX_LOAD)) and not is_blank(cells.get(limit.index)):
            fields["max_load"] = self._amounts.weight(row, limit, up=False)
        for column, role in self._rules:
            if not is_blank(cells.get(column.index)):
                try:
                    fields |= rule_fields(role, cells[column.index])
                except CellError as error:
                    raise BadCellError(column, str(error)) from error
        return fields

    def _missing_name(self, line: Line, last: Line | None) -> str:
        if other := line.fields.get("article") or line.fields.get("customer") or line.fields.get("order"):
            return str(other)
        if column := self._column.get(Role.NAME):
            said = "named like the row above" if last else "named after its row"
            self._findings.remark(self._table.place(line.row, column), f"empty, so the item is {said}")
            if last:
                return str(last.fields["name"])
        return f"Row {line.row + 1}"
