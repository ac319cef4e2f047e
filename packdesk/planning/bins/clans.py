"""The `apart` rule as bit sets."""

from collections import defaultdict

from packdesk.project.model import Item, Project


class Clans:
    """Items that `apart` names in the same way form a clan. Clan 0 holds those that it does not name."""

    def __init__(self, project: Project) -> None:
        named = {name for pair in project.rules.apart for name in pair}
        numbers: dict[frozenset[str], int] = {frozenset(): 0}
        self.of_item = [numbers.setdefault(labels(item) & named, len(numbers)) for item in project.items]

        members: dict[str, int] = defaultdict(int)
        for names, clan in numbers.items():
            for name in names:
                members[name] |= 1 << clan
        foes: dict[str, int] = defaultdict(int)
        for one, other in project.rules.apart:
            foes[one] |= members[other]
            foes[other] |= members[one]
        self.foes = [0] * len(numbers)
        for names, clan in numbers.items():
            for name in names:
                self.foes[clan] |= foes[name]

    @property
    def outcasts(self) -> int:
        """The clans that must stay apart from themselves, and so can go nowhere."""
        return sum(1 << clan for clan, foes in enumerate(self.foes) if foes >> clan & 1)


def labels(item: Item) -> frozenset[str]:
    return frozenset((item.name,) if item.group is None else (item.name, item.group))
