"""Formats other than WAV, outside the browser: FFmpeg's libraries, which PyAV brings with it,
unpack them into a temporary file."""

import errno
import io
import re
import tempfile
import weakref
from collections.abc import Iterator
from typing import IO

import av
import numpy as np
from av.container import InputContainer

from calc.audio.formats.pieces import outline_of
from calc.errors import InputError
from calc.reading.recordings import Recording, TooLongError
from calc.text import t

# A file must not be able to make FFmpeg open anything else. So it is handed an open file, may use
# no protocol (not even `file`), and reads no playlist, script or other format that names files.
_FORMATS = "aac,ac3,aiff,amr,asf,au,avi,caf,flac,matroska,mov,mp3,mpegts,ogg,w64,wav,wv"
_ONLY_THIS_FILE = {"protocol_whitelist": "none", "format_whitelist": _FORMATS}
_LONGEST_FRAME = 2048
# Where mp3 files were joined, their tags reach the decoder as if they were sound.
_TAGS = (b"ID3", b"TAG", b"APETAGEX")
_UNDECODABLE = t("No sound could be decoded: the file is damaged, or is not a sound file.")
_NO_ROOM = t("The temporary folder is too small for the unpacked sound. Free some space.")


class Unpacked:
    """Interleaved 32-bit floats in a file that goes when this object does.

    `damaged` says that the decoder met errors on the way.
    """

    def __init__(self, file: IO[bytes], rate: int, channels: int) -> None:
        self._file, self.rate, self.channels = file, rate, channels
        self.frames, self.damaged = 0, False
        weakref.finalize(self, file.close)

    async def samples(self, channel: int, start: int, count: int) -> bytes:
        self._file.seek(start * 4 * self.channels)
        data = self._file.read(count * 4 * self.channels)
        return np.frombuffer(data, "<f4")[channel :: self.channels].tobytes()


def decode_file(path: str, longest_s: float) -> Unpacked:
    """The first sound track, at its own rate. Raises `TooLongError` or `InputError`."""
    try:
        with open(path, "rb") as file:  # noqa: PTH123
            return _decode(file, longest_s)
    except OSError:
        raise InputError(_UNDECODABLE) from None


def decode_bytes(data: bytes, longest_s: float) -> Unpacked:
    """As `decode_file`."""
    return _decode(io.BytesIO(data), longest_s)


async def checked(recording: Recording, sound: Unpacked) -> Unpacked:
    """FFmpeg takes the end of what it can read for the end of the sound. The container knows."""
    outline = await outline_of(recording)
    sound.damaged |= outline.damaged or outline.lacks_some(sound.frames / sound.rate)
    return sound


class _Source:
    """A file as FFmpeg wants it: with no name to go by, and a bad seek answered, not raised."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file, self.read, self.tell = file, file.read, file.tell

    def seek(self, offset: int, whence: int) -> int:
        try:
            return self._file.seek(offset, whence)
        except (OSError, ValueError):
            return -1


def _decode(file: IO[bytes], longest_s: float) -> Unpacked:
    try:
        with av.open(
            _Source(file), "r", container_options=_ONLY_THIS_FILE, metadata_errors="ignore"
        ) as container:
            return _unpack(container, longest_s)
    except (av.FFmpegError, OSError, ValueError) as error:
        is_full = getattr(error, "errno", None) == errno.ENOSPC
        raise InputError(_NO_ROOM if is_full else _UNDECODABLE) from None


def _unpack(container: InputContainer, longest_s: float) -> Unpacked:
    errors: list[av.FFmpegError] = []
    file = tempfile.TemporaryFile()  # noqa: SIM115 (it lives as long as `sound`)
    sound = Unpacked(file, 0, 0)
    for frame in _as_floats(_frames(container, errors)):
        sound.rate, sound.channels = frame.sample_rate, frame.layout.nb_channels
        file.write(memoryview(frame.planes[0])[: 4 * sound.channels * frame.samples])
        sound.frames += frame.samples
        # Codecs pad the end, so a recording of just the longest length may run a little over.
        if sound.frames > (longest_s + 1) * sound.rate:
            raise TooLongError
    if not sound.frames:
        raise InputError(_UNDECODABLE)
    file.flush()
    sound.frames -= _padding(container, sound)
    sound.damaged = bool(errors)
    return sound


def _padding(container: InputContainer, sound: Unpacked) -> int:
    """What fills up the last frame of an MP4 file. Before version 9, FFmpeg leaves it in."""
    stream = container.streams.audio[0]
    if "mp4" not in container.format.name or not stream.duration or not stream.time_base:
        return 0
    stated = round(stream.duration * stream.time_base * sound.rate)
    # Apple's recorders give the length in a tag instead of an edit list.
    if tag := re.match(r"(?: \w{8}){3} ([0-9A-F]{16})", container.metadata.get("iTunSMPB", "")):
        stated = int(tag[1], 16)
    over = sound.frames - stated
    return over if 0 < over < _LONGEST_FRAME else 0


def _frames(container: InputContainer, errors: list[av.FFmpegError]) -> Iterator[av.AudioFrame]:
    """All that can be decoded of the first sound track. What goes wrong is added to `errors`."""
    if not container.streams.audio or not container.streams.audio[0].codec_context:
        return
    stream = container.streams.audio[0]
    try:
        for packet in container.demux(stream):
            try:
                yield from stream.decode(packet)
            except av.FFmpegError as error:
                if not bytes(packet).startswith(_TAGS):
                    errors.append(error)
    except av.FFmpegError as error:
        errors.append(error)


def _as_floats(frames: Iterator[av.AudioFrame]) -> Iterator[av.AudioFrame]:
    """Interleaved, and all at the rate and with the channels of the first."""
    shape, wanted, converter = None, None, None
    for frame in frames:
        wanted = wanted or (frame.layout, frame.sample_rate)
        found = frame.format.name, frame.layout.name, frame.sample_rate
        if converter is None or found != shape:
            if converter:
                yield from converter.resample(None)
            shape, converter = found, av.AudioResampler("flt", *wanted)
        frame.pts = None
        yield from converter.resample(frame)
    if converter:
        yield from converter.resample(None)
