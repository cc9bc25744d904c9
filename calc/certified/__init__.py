"""Judging a level that is certified already, against a limit or for the quiet hours.

Start at `certificate`.
"""
