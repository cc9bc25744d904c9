"""How far the listening to a day's events has got, for a page to show."""

from collections.abc import Callable

# Each is told the share that is done.
WATCHERS: list[Callable[[float], None]] = []


def report(share: float) -> None:
    for watcher in WATCHERS:
        watcher(share)
