"""Things as people type and save them.

Start at `numbers` and `units`. Files are read in `sheets`, `logs` (of meters) and `photos`.
"""
