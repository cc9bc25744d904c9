"""Each legal text as plain arithmetic, in the order of its clauses: limits, formulas, tolerances.

Start at `france`, the shortest.
"""
