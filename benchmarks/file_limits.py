"""Times the command on files at and past the limits, each in a process of its own. Not for Windows.

python -m benchmarks.file_limits
"""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks import measuring

_TRUCK = '"containers": [{"name": "40HC", "length": 12032, "width": 2350, "height": 2693}]'
_READ = "import sys, packdesk; getattr(packdesk, sys.argv[1])(sys.argv[2]); print('read')"


def _project(items: Iterator[str] | list[str]) -> Iterator[str]:
    yield f'{{"format": "packdesk-project", "version": 1, {_TRUCK}, "items": ['
    yield from (("," if row else "") + item for row, item in enumerate(items))
    yield "]}"


def _item(row: int = 0, quantity: int = 1, side: object = 1) -> str:
    return f'{{"name": "Carton {row}", "quantity": {quantity}, "length": {side}, "width": {side}, "height": {side}}}'


def _plan(boxes: int) -> Iterator[str]:
    yield '{"format": "packdesk-plan", "version": 1, "loads": [{"type": "40HC", "boxes": ['
    for n in range(boxes):
        at = f"{n // 10_000 * 20},{n // 100 % 100 * 20},{n % 100 * 20.5}"
        yield f'{"," if n else ""}{{"item":"Carton 0","at":[{at}],"size":[20,20,20.5]}}'
    yield "]}]}"


def _cases() -> Iterator[tuple[str, str, Iterator[str] | list[str]]]:
    yield "a quantity of a billion", "solve", _project([_item(quantity=10**9)])
    yield "a 40HC full of 1 mm cubes", "solve", _project([_item(quantity=12032 * 2350 * 2693)])
    yield (
        "a million loads",
        "solve",
        _project([_item(quantity=10**6).replace('1, "width": 1, "height": 1', '9000, "width": 2000, "height": 2500')]),
    )
    yield "NaN", "solve", _project([_item(side="NaN")])
    yield "1e308", "solve", _project([_item(side="1e308")])
    yield "nested 100,000 deep", "solve", _project(["[" * 100_000 + "]" * 100_000])
    yield "a million kinds", "solve", _project(map(_item, range(10**6)))
    yield "a file of 300 MB", "solve", (" " * 10**6 for _ in range(300))
    yield "50,000 kinds", "read_project", _project(map(_item, range(50_000)))
    yield "a plan of a million boxes", "read_plan", _plan(10**6)
    yield "one box more", "read_plan", _plan(10**6 + 1)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "case.json")
        for title, action, parts in _cases():
            with path.open("w") as file:
                file.writelines(parts)
            how = ["-m", "packdesk", "solve", "--out", folder] if action == "solve" else ["-c", _READ, action]
            output, usage = measuring.measure_python(*how, path, check=False)
            measuring.show(title, usage, output.splitlines()[-1].rpartition("case.json: ")[2])


if __name__ == "__main__":
    main()
