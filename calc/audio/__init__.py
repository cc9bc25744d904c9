"""From sound to levels. The only user of numpy, which no package here loads when it is imported.

Start at `flyover.measuring` for one pass and `day.surveying` for many. They hear through `meter`
what `formats` decodes.
"""
