"""Times as logs and people write them. Dates are never read, so none is ambiguous."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

DAY_S = 86400
_CLOCK = re.compile(
    r"(?<![\d:])(\d{1,4}) ?[:h] ?(\d\d)(?: ?(?::|m|min) ?(\d\d))?(?:[.,:](\d+))?(?:\s?([ap])\.?m)?",
    re.IGNORECASE,
)
_DOTTED = re.compile(r"(?<![\d.])(\d\d?)\.(\d\d)\.(\d\d)(?:[.,](\d+))?()$")
_MINUTE, _SECONDS = re.compile(r"[^:h]*\d:\d\d"), re.compile(r"\d\d(?:[.,]\d+)?\s*")


def clock(text: str) -> tuple[str, float, bool] | None:
    """The date as written, the seconds, and whether hours, minutes and seconds were all there.

    Two parts are minutes and seconds, unless a date or AM or PM goes with them.

    >>> clock("14/05/2026 1:30:00,5 PM"), clock("2:05"), clock("72.5")
    (('14/05/2026', 48600.5, True), ('', 125.0, False), None)
    """
    if not (found := _CLOCK.search(text) or _DOTTED.search(text)):
        return None
    first, second, third, fraction, half = found.groups()
    date = text[: found.start()].strip()
    part = float(f".{fraction}") if fraction else 0.0
    if third is None and not date and not half:
        return date, 60 * int(first) + int(second) + part, False
    hours = int(first) % 12 + 12 * (half in "pP") if half else int(first)
    return date, 3600 * hours + 60 * int(second) + int(third or 0) + part, third is not None


def clocks(texts: Iterable[str]) -> Iterator[tuple[str, float, bool] | None]:
    """The `clock` of each, but quicker: the lines of a log share all but their seconds.

    >>> list(clocks(["1 May 10:00:59,5", "1 May 10:01:00", "1:00:00 PM", "2:05"]))
    [('1 May', 36059.5, True), ('1 May', 36060.0, True), ('', 46800.0, True), ('', 125.0, False)]
    """
    minute, start = "", None
    for text in texts:
        head, _, tail = text.rpartition(":")
        if head != minute:
            minute, start = head, clock(f"{head}:00") if _MINUTE.fullmatch(head) else None
        seconds = _seconds(tail)
        yield (start[0], start[1] + seconds, True) if start and seconds is not None else clock(text)


@lru_cache(maxsize=1024)
def _seconds(text: str) -> float | None:
    return float(text.replace(",", ".")) if _SECONDS.fullmatch(text) else None


def write_clock(seconds: float) -> str:
    """Always with its hours, or a spreadsheet takes minutes for hours.

    >>> write_clock(125.4)
    '0:02:05'
    """
    minutes, rest = divmod(int(seconds + 0.5), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{rest:02}"
