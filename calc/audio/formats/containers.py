"""What a file that is no plain WAV holds, told from its headers without any decoder."""

import re
from typing import Literal

from calc.audio.formats import matroska, mp4
from calc.reading.recordings import Recording

Contents = Literal["lossy", "lossless", "apple-lossless", "no-sound"]

_PEEK = 1 << 16
_LOSSLESS = (b"fLaC", b"FORM", b"riff", b"wvpk", b".snd")
_PLAIN_CODECS = b"lpcm sowt twos in24 in32 fl32 fl64 ipcm fpcm fLaC flac".split()


async def contents(recording: Recording, head: bytes) -> Contents:
    """What cannot be told is taken as lossy."""
    if head.startswith(_LOSSLESS) or (head.startswith(b"OggS") and b"\x7fFLAC" in head):
        return "lossless"
    if head.startswith(b"caff"):
        return _by_codec(head[28:32])
    if mp4.is_mp4(head):
        tracks = await mp4.tracks(recording)
        if b"vide" in tracks and b"soun" not in tracks:
            return "no-sound"
        return _by_codec(mp4.codec(tracks.get(b"soun", b"")))
    if head.startswith(matroska.MAGIC):
        # Matroska names each track's codec before the first cluster.
        header = (await recording.read(0, _PEEK)).split(matroska.CLUSTER)[0]
        codecs = re.findall(rb"\x86[\x80-\xa0]([AV]_[A-Z0-9]+)", header)
        sound = next((name for name in codecs if name.startswith(b"A")), None)
        if codecs and not sound:
            return "no-sound"
        return "lossless" if sound in (b"A_PCM", b"A_FLAC", b"A_ALAC") else "lossy"
    if head[8:12] == b"AVI ":
        header = (await recording.read(0, _PEEK)).split(b"movi")[0]
        if b"vids" in header and b"auds" not in header:
            return "no-sound"
        is_plain = re.search(rb"auds.{52}strf....[\1\3]\0", header, re.DOTALL)
        return "lossless" if is_plain else "lossy"
    return "lossy"


def _by_codec(name: bytes) -> Contents:
    if name == b"alac":
        return "apple-lossless"
    return "lossless" if name in _PLAIN_CODECS else "lossy"
