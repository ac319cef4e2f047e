"""Times the import of 10,000 rows and the refusal of files past a limit. Words given select the cases.

Each case runs in a process of its own, which reports its CPU time and its peak memory (Linux and macOS).
"""

import sys
import tempfile
import zipfile
from collections.abc import Callable, Iterator
from pathlib import Path

import xlsxwriter

from benchmarks import measuring
from packdesk.project.errors import InputError
from packdesk.sheets.importing import import_sheet

ROWS = 10_000
HEADER = ["Item no.", "Description", "Pcs/ctn", "Ctns", "L (cm)", "W (cm)", "H (cm)", "N.W./ctn", "G.W./ctn (kg)"]
SHEET_PART = "xl/worksheets/sheet1.xml"


def rows(count: int) -> Iterator[list[object]]:
    yield list(HEADER)
    for n in range(count):
        sizes = [30 + n % 401 / 10, 25 + n % 293 / 10, 20 + n % 311 / 10]
        yield [f"A-{n}", f"Article number {n}", 12, 1 + n % 9, *sizes, 5 + n % 90 / 10, 6 + n % 90 / 10]


def write_csv(path: Path, count: int = ROWS) -> None:
    path.write_text("".join(",".join(map(str, row)) + "\n" for row in rows(count)), "utf-8")


def write_xlsx(path: Path, count: int = ROWS, stray: bool = False) -> None:
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        for index, row in enumerate(rows(count)):
            sheet.write_row(index, 0, row)
        if stray:
            sheet.write("XFD1048576", "x")


def write_stuffed(path: Path, stuffing: bytes, times: int) -> None:
    """An xlsx file whose worksheet holds `stuffing` many times over."""
    write_xlsx(small := path.with_name("small.xlsx"), 1)
    with zipfile.ZipFile(small) as source, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target:
        for name in set(source.namelist()) - {SHEET_PART}:
            target.writestr(name, source.read(name))
        with target.open(SHEET_PART, "w", force_zip64=True) as part:
            part.write(b"<worksheet><sheetData>")
            for _ in range(times):
                part.write(stuffing)
            part.write(b"</sheetData></worksheet>")


def write_repeating_ods(path: Path) -> None:
    cell = '<table-cell number-columns-repeated="400"><p>x</p></table-cell>'
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("content.xml", f'<table><table-row number-rows-repeated="1000000">{cell}</table-row></table>')


CASES: dict[str, Callable[[Path], object]] = {
    "10,000 rows, CSV": write_csv,
    "10,000 rows, xlsx": write_xlsx,
    "stray cell at XFD1048576": lambda path: write_xlsx(path, 10, stray=True),
    "200,000 rows, CSV": lambda path: write_csv(path, 200_000),
    "15 million separators": lambda path: path.write_bytes(b"1," * 10_000_000 + b"," * 5_000_000),
    "200,000 rows, xlsx": lambda path: write_stuffed(path, b"<row><c><v>1</v></c></row>" * 1000, 200),
    "xlsx that unpacks to 2 GB": lambda path: write_stuffed(path, b" " * 2**20, 2048),
    "xlsx nested 4 million deep": lambda path: write_stuffed(path, b"<a>" * 1000, 4000),
    "ods of 400 million cells": write_repeating_ods,
}


def prepare(name: str, path: Path) -> None:
    CASES[name](path)


def outcome(path: Path) -> str:
    try:
        return f"{len(import_sheet(path).project.items):,} items"
    except InputError as error:
        return str(error).partition(": ")[2]


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "list"
        for name in (name for name in CASES if all(word in name for word in sys.argv[1:])):
            measuring.in_own_process(prepare, name, path)
            said, usage = measuring.in_own_process(measuring.measure, outcome, path)
            measuring.show(name, usage, said)


if __name__ == "__main__":
    main()
