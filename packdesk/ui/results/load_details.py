"""One load's figures, warnings and cargo."""

from collections.abc import Iterator
from decimal import Decimal
from html import escape

from packdesk.drawing.palette import ink_on, item_colour, item_label
from packdesk.planning import words
from packdesk.planning.figures import LoadFigures
from packdesk.project.model import Project
from packdesk.project.units import volume_unit
from packdesk.ui.digest import Digest
from packdesk.ui.results.facts import facts, heading, note, table
from packdesk.ui.shades import current_shades

_MOST_ITEMS = 60


def load_details(digest: Digest, load: int) -> str:
    figures, shades = digest.figures[load], current_shades()
    rows = _bin_rows(figures) if digest.project.into == "bins" else _container_rows(digest.project, figures)
    pinned = [("Pinned", f"{digest.pinned[load]:,}")] if digest.pinned[load] else []
    parts = [
        heading(f"Load {load + 1:,}: {digest.plan.loads[load].type}"),
        facts([("Pieces", f"{figures.pieces:,}"), *pinned, *rows]),
        *(note(warning, shades.warning) for warning in figures.warnings),
        *(note(gap.text, shades.text) for gap in figures.gaps),
        _cargo(digest, load),
    ]
    return "".join(parts)


def _against(used: float | Decimal, limit: float | Decimal | None, unit: str = "") -> str:
    text = words.amount(used) if limit is None else f"{words.amount(used)} of {words.amount(limit)}"
    return f"{text} {unit}".rstrip()


def _bin_rows(figures: LoadFigures) -> Iterator[tuple[str, str]]:
    for usage in figures.resources:
        yield usage.resource[:1].upper() + usage.resource[1:], _against(usage.used, usage.capacity)
    if figures.max_stops is not None:
        yield "Stops", _against(figures.stops or 0, figures.max_stops)


def _container_rows(project: Project, figures: LoadFigures) -> Iterator[tuple[str, str]]:
    units = project.units
    yield "Volume", f"{words.amount(figures.volume)} {volume_unit(units)}, {words.percent(figures.fill, 1)}"
    if figures.weight:
        yield "Payload", _against(figures.weight, figures.payload, units.weight)
    if figures.gross_mass is not None:
        yield "Calculated gross mass", words.weight(figures.gross_mass, units)
    for name, axle in zip(("Front axle", "Rear axle"), figures.axles, strict=False):
        yield name, _against(axle.weight, axle.limit, units.weight)
    if figures.loading_metres is not None:
        yield "Loading metres", words.number(figures.loading_metres, 1)
    if figures.centre is not None:
        along, across, up = (f"{words.amount(at)} {units.length}" for at in figures.centre)
        yield from (("Centre of gravity", f"{along} from front"), ("", f"{across} from left"), ("", f"{up} up"))


def _cargo(digest: Digest, load: int) -> str:
    pieces = digest.pieces[load]
    rows = [
        (f"{_chip(digest.item_index[name])} {escape(name)}", f"{count:,}")
        for name, count in pieces.most_common(_MOST_ITEMS)
    ]
    more = len(pieces) - len(rows)
    return heading("Cargo") + table(rows) + (note(f"and {more:,} more", current_shades().quiet) if more else "")


def _chip(item: int) -> str:
    colour = item_colour(item)
    style = f"background-color: {colour.name()}; color: {ink_on(colour).name()}"
    return f'<span style="{style}">&nbsp;{item_label(item)}&nbsp;</span>'
