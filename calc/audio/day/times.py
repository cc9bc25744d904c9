"""The times and numbers by which a user names the passes of a day."""

import re

from calc.audio.meter.findings import Day
from calc.errors import InputError, excerpt
from calc.reading.clocks import DAY_S, clock
from calc.text import t

_NEAR_S = 5


def items(text: str) -> list[str]:
    return re.findall(r"[^\s,;]+", text)


def seconds_of(day: Day, text: str, field: str) -> float:
    """From the beginning. Where a log has the time of day, a time in three parts is that."""
    if re.fullmatch(r"[0-9]{1,7}(\.[0-9]*)?s?", text):
        return float(text.rstrip("s"))
    if not re.fullmatch(r"[0-9]+(:[0-5][0-9]){1,2}(\.[0-9]+)?", text) or not (found := clock(text)):
        message = t("“{text}” is not a time. Enter one such as 12:40.", text=excerpt(text))
        raise InputError(message, field)
    _, seconds, has_hours = found
    if has_hours and day.clock_s is not None:
        return (seconds - day.clock_s + 1) % DAY_S - 1
    return seconds


def number_of(day: Day, text: str, field: str = "leave-out") -> int:
    """Of the pass that a number or a time names; 0 for the time of a sound that is no pass."""
    numbers = range(1, len(day.passes) + 1)
    if ":" in text:
        time_s = seconds_of(day, text, field)
        named = [*enumerate(day.passes, 1), *((0, each) for each in day.others)]
        off_s, number = min(((abs(p.time_s - time_s), n) for n, p in named), default=(DAY_S, 0))
        if off_s <= _NEAR_S:
            return number
    elif text in map(str, numbers):
        return int(text)
    message = t("“{text}” is neither the number nor the time of a pass.", text=excerpt(text))
    raise InputError(message, field)


def numbers_in(day: Day, text: str, field: str) -> set[int]:
    return {number_of(day, each, field) for each in items(text)} - {0}
