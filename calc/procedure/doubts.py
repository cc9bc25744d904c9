"""What can be wrong with a measured level, by the keys that a run's `doubt` column holds.

Keys are separated by spaces. Each keeps the test provisional while a run that has it is used.
"""

from dataclasses import dataclass

from calc.text import Phrase, t


@dataclass(frozen=True)
class Doubt:
    """`condition` is what a sound measurement has, and `remedy` is what would end the doubt."""

    condition: Phrase
    remedy: Phrase


# This one settles the equipment check: it is not met.
APP = "app"
# This one is about LAE alone, and means nothing to a test of LAmax.
ESTIMATED_EXPOSURE = "estimated-lae"

_ANOTHER = t("Another pass in its place")
_WAV = t("A WAV recording at 44.1 kHz or more")
DOUBTS = {
    "estimated": Doubt(t("LAmax measured with Slow, not estimated"), t("A log of LASmax")),
    ESTIMATED_EXPOSURE: Doubt(t("LAE measured, not estimated"), t("A log of LAeq")),
    "weighting": Doubt(t("Levels known to be A-weighted"), t("A log of LASmax")),
    "summary": Doubt(t("Maximum known to be the aircraft’s"), t("A log of LASmax")),
    "clipped": Doubt(t("No clipping"), _ANOTHER),
    "cut-off": Doubt(t("The level falls 10 dB on both sides"), _ANOTHER),
    "disturbed": Doubt(
        t("No other sound during the pass"),
        t("Listen to the pass and clear the doubt, or fly another"),
    ),
    "faint": Doubt(t("Background at least 10 dB below"), _ANOTHER),
    "gain": Doubt(t("Calibration that can be trusted"), t("A new calibration at a fixed gain")),
    "assumed-level": Doubt(t("Calibrator level known, not assumed"), t("Calibrator level")),
    "mean": Doubt(
        t("Each row is a run, not a mean of others"),
        t("The row of means removed, or confirmed as a run"),
    ),
    "lossy": Doubt(t("Recorded without lossy compression"), _WAV),
    "narrow": Doubt(t("Recorded up to 11.5 kHz"), _WAV),
}
