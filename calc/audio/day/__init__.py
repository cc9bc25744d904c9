"""A whole test day in a recording or a meter's log: its calibrations and its passes.

Start at `surveying`, the only module here that loads numpy.
"""

from calc import keep_former_names

keep_former_names(__name__)
