"""Formats other than WAV, outside the browser: ffmpeg unpacks them into a temporary file."""

import json
import shutil
import subprocess
import tempfile
import weakref
from array import array
from pathlib import Path
from typing import IO

from calc.errors import InputError
from calc.reading.recordings import TooLongError
from calc.text import t

# No playlist and no network: a file must not be able to make ffmpeg open anything else.
_FORMATS = "aac,ac3,aiff,amr,asf,au,avi,caf,flac,matroska,mov,mp3,mpegts,ogg,w64,wav,wv"
_LOCAL_ONLY = ("-protocol_whitelist", "file", "-format_whitelist", _FORMATS)
_PATIENCE_S = 600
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
        return array("f", data)[channel :: self.channels].tobytes() if self.channels > 1 else data


def decode_file(path: str, longest_s: float) -> Unpacked:
    """The first sound track, at its own rate. Raises `TooLongError` or `InputError`."""
    source = (*_LOCAL_ONLY, "-i", f"file:{path}")
    rate, channels, duration_s = _probe(source)
    if duration_s > longest_s + 1:
        raise TooLongError
    file = tempfile.TemporaryFile()  # noqa: SIM115 (it lives as long as `sound`)
    sound = Unpacked(file, rate, channels)
    output = f"-map 0:a:0 -t {longest_s + 2} -ar {rate} -ac {channels} -f f32le pipe:1"
    done = _run("ffmpeg", "-nostdin", "-v", "error", *source, *output.split(), into=file)
    sound.frames, sound.damaged = file.seek(0, 2) // (4 * channels), bool(done.stderr)
    # Codecs pad the end, so a recording of just the longest length may run a little over.
    if sound.frames > (longest_s + 1) * rate:
        raise TooLongError
    if not sound.frames:
        raise InputError(_UNDECODABLE)
    return sound


def decode_bytes(data: bytes, longest_s: float) -> Unpacked:
    """As `decode_file`. The bytes go through a file because ffmpeg must seek in an m4a."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "sound")
        path.write_bytes(data)
        return decode_file(str(path), longest_s)


def _probe(source: tuple[str, ...]) -> tuple[int, int, float]:
    """Rate, channels and duration. The duration is 0 where the file does not state it."""
    query = "-select_streams a:0 -show_entries stream=sample_rate,channels:format=duration -of json"
    done = _run("ffprobe", "-v", "warning", *query.split(), *source)
    try:
        found = json.loads(done.stdout)
        rate, channels = (int(found["streams"][0][key]) for key in ("sample_rate", "channels"))
        duration_s = float(found["format"].get("duration", 0))
    except (ValueError, LookupError):
        raise InputError(_UNDECODABLE) from None
    if rate < 1 or channels < 1:
        raise InputError(_UNDECODABLE)
    return rate, channels, 0 if b"Estimating duration" in done.stderr else duration_s


def _run(
    program: str, *arguments: str, into: IO[bytes] | int = subprocess.PIPE
) -> "subprocess.CompletedProcess[bytes]":
    found = shutil.which(program)
    if not found:
        raise InputError(t("This is not a plain WAV file. Install ffmpeg, or save it as WAV."))
    try:
        return subprocess.run(
            [found, *arguments],
            stdin=subprocess.DEVNULL,
            stdout=into,
            stderr=subprocess.PIPE,
            timeout=_PATIENCE_S,
            check=True,
        )
    except (subprocess.SubprocessError, OSError) as error:
        is_full = b"No space left" in (getattr(error, "stderr", None) or b"")
        raise InputError(_NO_ROOM if is_full else _UNDECODABLE) from None
