"""A sound level meter: weighting, calibration, and the history of the level.

Start at `hearing`. `findings` and `calibration` load no numpy.
"""

from calc import keep_former_names

keep_former_names(__name__)
