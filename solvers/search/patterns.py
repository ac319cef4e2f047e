"""Lists of what one bin or container holds, in the sparse form that kernels write and the master reads."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np


@dataclass(frozen=True, eq=False)
class Patterns:
    """Pattern p is of `types[p]`, and its entries are `starts[p]` up to `starts[p + 1]`. No kind is in one twice."""

    types: np.ndarray
    starts: np.ndarray
    kinds: np.ndarray  # [entry]
    counts: np.ndarray  # [entry]

    @classmethod
    def of(cls, patterns: Iterable[tuple[int, Mapping[int, int]]] = ()) -> Self:
        """From pairs of a type and the count of each kind."""
        pairs = list(patterns)
        return cls(
            np.array([pattern_type for pattern_type, _ in pairs], np.int64),
            np.cumsum([0, *(len(contents) for _, contents in pairs)], dtype=np.int64),
            np.array([kind for _, contents in pairs for kind in contents], np.int64),
            np.array([count for _, contents in pairs for count in contents.values()], np.int64),
        )

    @classmethod
    def joined(cls, parts: Sequence["Patterns"]) -> Self:
        if not parts:
            return cls.of()
        return cls(
            np.concatenate([part.types for part in parts]),
            np.concatenate([[0], *(part.lengths for part in parts)]).cumsum(),
            np.concatenate([part.kinds for part in parts]),
            np.concatenate([part.counts for part in parts]),
        )

    def __len__(self) -> int:
        return len(self.types)

    @cached_property
    def lengths(self) -> np.ndarray:
        return self.starts[1:] - self.starts[:-1]

    @cached_property
    def owners(self) -> np.ndarray:
        """The pattern of each entry."""
        return np.repeat(np.arange(len(self)), self.lengths)

    def take(self, chosen: np.ndarray | Sequence[int]) -> "Patterns":
        """The patterns with these numbers, which may repeat."""
        numbers = np.asarray(chosen, np.int64)
        lengths = self.lengths[numbers]
        starts, entries = np.append(0, lengths.cumsum()), runs(self.starts[numbers], lengths)
        return Patterns(self.types[numbers], starts, self.kinds[entries], self.counts[entries])

    def repeated(self, times: np.ndarray) -> "Patterns":
        return self.take(np.repeat(np.arange(len(times)), times))

    def distinct(self) -> "Patterns":
        """Tells patterns apart by their worth at random prices, so in theory it may drop one too many."""
        prices = np.random.default_rng(0).random(self.kinds.max(initial=0) + 1)
        return self.take(np.unique(self.worth(prices) + np.pi * self.types, return_index=True)[1])

    def contents(self, pattern: int) -> dict[int, int]:
        entries = slice(self.starts[pattern], self.starts[pattern + 1])
        return dict(zip(self.kinds[entries].tolist(), self.counts[entries].tolist(), strict=True))

    def worth(self, prices: np.ndarray) -> np.ndarray:
        """The value of each pattern at these prices for the kinds."""
        return np.bincount(self.owners, prices[self.kinds] * self.counts, len(self))


def runs(firsts: np.ndarray, lengths: np.ndarray) -> np.ndarray:
    """The numbers that count up from each of `firsts`, one run after the other."""
    return np.arange(lengths.sum()) + np.repeat(firsts - (lengths.cumsum() - lengths), lengths)
