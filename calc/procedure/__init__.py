"""The one path from a test's runs to a verdict.

Start at `conclusion`. `corrections` add to a level, `judging` finds a run or a test invalid or
open, and `texts` holds what the tests of one legal text share.
"""
