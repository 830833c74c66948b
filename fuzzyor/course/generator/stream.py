"""Random choices that are the same on every platform and in every version of Python."""

import json
from collections.abc import Iterable, Sequence
from hashlib import sha256
from typing import TypeVar

Item = TypeVar("Item")


class Stream:
    """The k-th draw is SHA-256 of the key and k. `random` keeps only `random()` itself stable.

    >>> Stream("a", 1).below(1000) == Stream("a", 1).below(1000)
    True
    """

    def __init__(self, *key: str | int) -> None:
        self._key = json.dumps(key).encode("ascii")
        self._drawn = 0

    def below(self, limit: int) -> int:
        self._drawn += 1
        return int.from_bytes(sha256(b"%b%d" % (self._key, self._drawn)).digest(), "big") % limit

    def between(self, low: int, high: int) -> int:
        """Draw a whole number, with both ends included."""
        return low + self.below(high - low + 1)

    def choice(self, items: Sequence[Item]) -> Item:
        return items[self.below(len(items))]

    def shuffled(self, items: Iterable[Item]) -> list[Item]:
        order = list(items)
        for k in range(len(order) - 1, 0, -1):
            other = self.below(k + 1)
            order[k], order[other] = order[other], order[k]
        return order
