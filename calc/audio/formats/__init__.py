"""Sound files: WAV, the compressed containers, and their decoding.

Start at `files`, which opens a recording. `wav` reads WAV, `ffmpeg` decodes the rest, `pieces`
reads containers for a browser's decoder, and `joining` lays a split day's files end to end.
"""
