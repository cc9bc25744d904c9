"""Sound files: WAV, the compressed containers, and their decoding.

Start at `files`, which opens a recording, then `wav` and `containers`.
"""
