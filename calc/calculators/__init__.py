"""One module for each calculator: `minimum-height` is `minimum_height.minimum_height`.

Start at `load`, then read `wind_correction` for a short one and `chapter_10` for a whole test.
"""

from importlib import import_module

from calc.calculator import Calculator
from calc.text import t

# In the order of the home page, under the question that each group answers.
GROUPS = (
    (t("How high must I fly?"), ("minimum-height",)),
    (
        t("Is my aircraft quiet enough?"),
        ("noise-limit", "austria-hours", "germany-hours", "ulm-check", "rpm-limit"),
    ),
    (
        t("How do I prepare a test?"),
        ("reference-height", "performance-correction", "helicopter-speed"),
    ),
    (t("What did I measure?"), ("passes", "lamax", "photo-height", "wind-correction")),
    (
        t("Is my test valid, and does it pass?"),
        ("ulm-test", "chapter-10", "chapter-6", "chapter-11"),
    ),
    (
        t("And for an Austrian certificate?"),
        (
            "austria-ultralight",
            "austria-motor-glider",
            "austria-airship",
            "austria-hot-air-airship",
            "austria-data-sheet",
        ),
    ),
)
NAMES = tuple(name for _, names in GROUPS for name in names)


def load(name: str) -> Calculator[...]:
    """Import one calculator. A page pays only for those that it uses."""
    if name not in NAMES:
        raise KeyError(name)
    identifier = name.replace("-", "_")
    calculator: Calculator[...] = getattr(import_module(f"{__name__}.{identifier}"), identifier)
    return calculator


def example_input(name: str) -> dict[str, object]:
    """A calculator's example, with the files that it names made in memory."""
    definition = load(name).definition
    given: dict[str, object] = dict(definition.example)
    for field, make in definition.samples.items():
        from calc.audio.formats.files import MemoryRecording

        given[field] = MemoryRecording(definition.example[field], make())
    return given
