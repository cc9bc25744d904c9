"""Which of a day's photos belongs to which run."""

import re
from collections.abc import Mapping, Sequence


def in_order(names: Sequence[str], taken: Sequence[str]) -> list[int]:
    """Indices in order of capture, or by name where a photo does not say when it was taken.

    >>> in_order(["b", "a"], ["10:01", "10:02"]), in_order(["IMG_10", "IMG_9"], ["10:01", ""])
    ([0, 1], [1, 0])
    """

    def place(index: int) -> tuple[str, list[str]]:
        name = [part.zfill(20) for part in re.split(r"(\d+)", names[index].lower())]
        return taken[index] if all(taken) else "", name

    return sorted(range(len(names)), key=place)


def runs_for(photos: int, has_height: Mapping[str, bool]) -> list[str] | None:
    """The runs that so many photos belong to, in order; None where their number does not tell.

    >>> runs = {"1": False, "2": True, "4": False}
    >>> runs_for(3, runs), runs_for(2, runs), runs_for(1, runs)
    (['1', '2', '4'], ['1', '4'], None)
    """
    lacking = [run for run, has in has_height.items() if not has]
    return next((runs for runs in (list(has_height), lacking) if len(runs) == photos), None)
