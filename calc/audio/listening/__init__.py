"""What the sound of an event tells beyond its level. Nothing here changes a level.

Each module works on an `excerpt`: `timbre`, `intruders`, `doppler` and then `rpm`, and `picture`.
"""
