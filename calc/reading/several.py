"""A recording or a log that was split into several files, and what their names say of it."""

import re
from collections.abc import Sequence
from itertools import combinations

from calc.errors import InputError, excerpt
from calc.reading.recordings import Decoded, Recording
from calc.text import Phrase, Text, labelled, t

MOST_FILES = 30
BETWEEN = " + "
_COMPARED_BYTES = 1 << 16
# Beyond this step, the numbers in two names are times or the like, and no count of files.
_MOST_MISSING = 4


class Several:
    """Files that stand for one. Whoever reads sound or levels from it asks for its `parts_of`.

    Names that differ only in a count are sorted by it. Others stay in the order given.
    """

    def __init__(self, parts: Sequence[Recording]) -> None:
        if len({_uncounted(each.name) for each in parts}) == 1:
            parts = sorted(parts, key=lambda each: _in_counting_order(each.name))
        self.parts = tuple(parts)
        self.name = BETWEEN.join(each.name for each in parts)
        self.size = sum(each.size for each in parts)

    async def read(self, offset: int, size: int) -> bytes:
        raise TypeError("several files are read one by one")

    async def decode(self, longest_s: float) -> Decoded:
        raise TypeError("several files are decoded one by one")


def parts_of(recording: Recording) -> tuple[Recording, ...]:
    return getattr(recording, "parts", (recording,))


def files_of(recording: Recording, sha256: str) -> list[tuple[str, str]]:
    """The name and the SHA-256 of each file, from the digest of them all."""
    names = (each.name for each in parts_of(recording))
    return list(zip(names, sha256.split(BETWEEN), strict=True))


def of_file(file: Recording, said: Phrase) -> Text:
    """What is said of one file among several."""
    return labelled(excerpt(file.name), said)


def stem(name: str) -> str:
    return name.lower().rsplit(".", 1)[0]


def _uncounted(name: str) -> str:
    return "".join(re.findall(r"[^\W\d_]{2,}", stem(name)))


def _in_counting_order(name: str) -> list[tuple[int, str]]:
    found = re.findall(r"([0-9]+)|([^\W\d_]+)", stem(name))
    return [(int(digits or -1), letters) for digits, letters in found]


def skips_a_file(earlier: str, later: str) -> bool:
    """Whether two names are alike but for a count that leaves some out.

    >>> skips_a_file("ZOOM0001.WAV", "ZOOM0003.WAV"), skips_a_file("day 9.wav", "day 10.wav")
    (True, False)
    """
    first, second = _in_counting_order(earlier), _in_counting_order(later)
    steps = [b[0] - a[0] for a, b in zip(first, second, strict=False) if a != b]
    return len(steps) == 1 and 1 < steps[0] <= 1 + _MOST_MISSING


async def refuse_repeats(parts: Sequence[Recording]) -> None:
    """A file given twice would count each of its passes twice. Raises `InputError`."""
    if len(parts) > MOST_FILES:
        raise InputError(t("Choose {number} files at most.", number=str(MOST_FILES)))
    for one, other in combinations(parts, 2):
        if await _are_equal(one, other):
            raise repeated(one, other)


def repeated(one: Recording, other: Recording) -> InputError:
    message = t(
        "“{one}” and “{other}” are the same recording. Choose each file once.",
        one=excerpt(one.name),
        other=excerpt(other.name),
    )
    return InputError(message)


def overlapping(one: Recording, other: Recording) -> InputError:
    message = t(
        "“{one}” and “{other}” overlap in time, so passes would count twice. Choose only files "
        "that follow each other.",
        one=excerpt(one.name),
        other=excerpt(other.name),
    )
    return InputError(message)


def strangers(one: Recording, other: Recording, cause: Phrase) -> InputError:
    message = t(
        "“{one}” and “{other}” are not parts of one recording: {cause}. Measure each alone.",
        one=excerpt(one.name),
        other=excerpt(other.name),
        cause=cause,
    )
    return InputError(message)


async def _are_equal(one: Recording, other: Recording) -> bool:
    if one.size != other.size:
        return False
    for offset in range(0, one.size, _COMPARED_BYTES):
        if await one.read(offset, _COMPARED_BYTES) != await other.read(offset, _COMPARED_BYTES):
            return False
    return True
