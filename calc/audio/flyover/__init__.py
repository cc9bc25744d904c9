"""A pass of an aircraft: where it is in the sound, its levels, and what is wrong with it.

Start at `measuring`. `judging` and `showing` load no numpy.
"""
