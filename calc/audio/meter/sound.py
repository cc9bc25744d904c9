"""A recording of any format, opened: its shape, and its samples block by block."""

import re
from dataclasses import dataclass, field, replace

import numpy as np

from calc.audio.formats.containers import contents
from calc.audio.formats.joining import Joined, join
from calc.audio.formats.samples import Floats, unpack
from calc.audio.formats.stamps import Stamp, stamp_of
from calc.audio.formats.wav import Wav, is_wav, read_wav
from calc.audio.meter.overload import Range, range_of
from calc.errors import InputError
from calc.reading.kinds import kind_of
from calc.reading.logs import HEAD_BYTES
from calc.reading.recordings import Decoded, Recording, TooLongError
from calc.reading.several import of_file, parts_of, refuse_repeats
from calc.text import Num, Text, t

LONGEST_WAV_S = 4 * 3600
LONGEST_DECODED_S = 15 * 60
LOWEST_RATE, HIGHEST_RATE = 8000, 192_000
SHORTEST_S = 0.01

_READ_BYTES = 1 << 21
# Far over any float scaling in use, far under what would overflow when squared and summed.
_LARGEST_SAMPLE = 1e12
_FOREIGN = (b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"PK\x03\x04")
_PLAIN_TEXT = re.compile(rb"(\xef\xbb\xbf)?([\t\n\r -~]|[\xc2-\xe2][\x80-\xbf]{0,2})+")
_FULL_SCALE = re.compile(
    r"(?:0 ?dBFS ?= ?(?=[0-9.,]+ ?dB ?SPL)|FS(?=[0-9.,]+dB ?\(PK\)))([0-9]{2,3}(?:[.,][0-9]+)?) ?dB"
)
_A_LOG = t(
    "This is a meter’s log, not a sound file. Open it in “Passes from a recording or a log”."
)
_DAMAGED = t("The file is cut off, damaged, or joined from several. Sound may be missing.")
_LOSSY = t("Lossy compression, as in m4a, mp3 or ogg, can shift levels. Record WAV for a test.")


@dataclass(frozen=True)
class Sound:
    """It holds no reference to its recording, so that it can be kept for as long as that lives.

    `full_scale_db` is what a meter wrote into the file or its name.
    """

    source: Wav | Decoded | Joined
    rate: int
    channels: int
    frames: int
    limits: Range
    full_scale_db: float | None
    warnings: tuple[Text, ...]
    stamp: Stamp = field(default_factory=Stamp)

    @property
    def lossy(self) -> bool:
        return _LOSSY in self.warnings

    @property
    def settings(self) -> object:
        """What stays the same from one file of a recorder to the next."""
        return self.limits, self.lossy, self.full_scale_db

    async def block(
        self, recording: Recording, channels: tuple[int, ...], start: int, count: int
    ) -> Floats:
        """A row of samples for each of the channels, which are counted from 1."""
        if isinstance(self.source, Joined):
            return await self.source.block(recording, channels, start, count)
        block = np.empty((len(channels), count))
        if isinstance(self.source, Wav):
            encoding = self.source.encoding
            most = _READ_BYTES // encoding.frame
            for done in range(0, count, most):
                size = min(most, count - done) * encoding.frame
                offset = self.source.offset + (start + done) * encoding.frame
                data = _whole(await recording.read(offset, size), size)
                for row, channel in zip(block, channels, strict=True):
                    unpack(data, encoding, channel - 1, row[done : done + most])
            if encoding.coding != "float":
                return block
        else:
            for row, channel in zip(block, channels, strict=True):
                data = _whole(await self.source.samples(channel - 1, start, count), 4 * count)
                row[:] = np.frombuffer(data, "<f4")
        if not -_LARGEST_SAMPLE < block.min() <= block.max() < _LARGEST_SAMPLE:
            raise InputError(t("The file is damaged: it holds NaN, infinite or absurd samples."))
        return block


def _whole(data: bytes, size: int) -> bytes:
    if len(data) != size:
        raise InputError(t("The file changed while it was being read. Choose it again."))
    return data


async def open_sound(recording: Recording, longest_decoded_s: float = LONGEST_DECODED_S) -> Sound:
    """Go by what the file holds, never by its name. Raises `InputError`."""
    if len(files := parts_of(recording)) > 1:
        return await _from_several(files, longest_decoded_s)
    if not recording.size:
        raise InputError(t("The file is empty."))
    head = await recording.read(0, 512)
    wav = await read_wav(recording, head) if is_wav(head) else None
    if wav:
        sound = _from_wav(wav, recording.name)
    else:
        sound = await _from_decoder(recording, head, longest_decoded_s)
    if not LOWEST_RATE <= sound.rate <= HIGHEST_RATE:
        rate = Num(sound.rate, 0, "Hz")
        raise InputError(t("The sample rate is {rate}. It must be from 8 to 192 kHz.", rate=rate))
    if sound.frames > LONGEST_WAV_S * sound.rate:
        raise InputError(t("A WAV file may last 4 hours at most. Cut out the part that you need."))
    if not sound.frames:
        raise InputError(t("The file is empty: it has a header but no sound."))
    if sound.frames < SHORTEST_S * sound.rate:
        duration = Num(1000 * sound.frames / sound.rate, unit="ms")
        raise InputError(t("The sound is too short to measure: {duration}.", duration=duration))
    return sound


async def _from_several(files: tuple[Recording, ...], longest_decoded_s: float) -> Sound:
    await refuse_repeats(files)
    parts = []
    for file in files:
        try:
            parts.append(await open_sound(file, longest_decoded_s))
        except InputError as error:
            raise InputError(of_file(file, error.message)) from None
    joined = await join(files, parts)
    if joined.frames > LONGEST_WAV_S * parts[0].rate:
        message = t("From first to last, these files span over 4 hours. Measure them in groups.")
        raise InputError(message)
    own = (
        each if each == _LOSSY else of_file(file, each)
        for file, part in zip(files, parts, strict=True)
        for each in part.warnings
    )
    warnings = (*dict.fromkeys(own), *joined.warnings)
    return replace(parts[0], source=joined, frames=joined.frames, warnings=warnings)


def _from_wav(wav: Wav, name: str) -> Sound:
    rate, channels = wav.encoding.rate, wav.encoding.channels
    full_scale = written_full_scale(wav.description) or written_full_scale(name)
    limits, stamp = range_of(wav.encoding), stamp_of(name, wav.bext, rate or 1)
    return Sound(wav, rate, channels, wav.frames, limits, full_scale, wav.warnings, stamp)


async def _from_decoder(recording: Recording, head: bytes, longest_s: float) -> Sound:
    if kind_of(await recording.read(0, HEAD_BYTES)) == "log":
        raise InputError(_A_LOG)
    if head.startswith(_FOREIGN) or _PLAIN_TEXT.fullmatch(head):
        raise InputError(t("This is a text, a picture or a document, not a sound file."))
    held = await contents(recording, head)
    if held == "no-sound":
        raise InputError(t("This video has no sound track."))
    try:
        decoded = await recording.decode(longest_s)
    except TooLongError:
        if longest_s > LONGEST_DECODED_S:
            raise InputError(
                t("A recording may last 4 hours at most. Cut out the part that you need.")
            ) from None
        message = t(
            "Here a compressed file may last 15 minutes at most. Open a longer one in “Passes "
            "from a recording or a log”."
        )
        raise InputError(message) from None
    warnings: tuple[Text, ...] = (_LOSSY,) if held == "lossy" else ()
    if getattr(decoded, "damaged", False):
        warnings += (_DAMAGED,)
    rate, channels, frames = decoded.rate, decoded.channels, decoded.frames
    full_scale, stamp = written_full_scale(recording.name), stamp_of(recording.name, b"", rate)
    return Sound(decoded, rate, channels, frames, Range(), full_scale, warnings, stamp)


def written_full_scale(text: str) -> float | None:
    """The peak level of 0 dBFS, as an NTi meter writes it into a file and its name.

    >>> written_full_scale("0dBFS = 128.1 dBSPL"), written_full_scale("Audio_FS128.1dB(PK)_00.wav")
    (128.1, 128.1)
    """
    found = _FULL_SCALE.search(text)
    return float(found[1].replace(",", ".")) if found else None
