"""Whether a run counts, whether a test is valid, and what is still open.

Start at `validity`, which holds each run against the `conditions`. `verdict` says the outcome.
"""
