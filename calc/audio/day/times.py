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


def number_of(day: Day, text: str) -> int:
    """Of the pass that a number or a time names."""
    numbers = range(1, len(day.passes) + 1)
    if ":" in text:
        time_s = seconds_of(day, text, "leave-out")
        off = {n: abs(day.passes[n - 1].time_s - time_s) for n in numbers}
        if near := [number for number in numbers if off[number] <= _NEAR_S]:
            return min(near, key=off.__getitem__)
    elif text in map(str, numbers):
        return int(text)
    message = t("“{text}” is neither the number nor the time of a pass.", text=excerpt(text))
    raise InputError(message, "leave-out")
