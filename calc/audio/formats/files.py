"""Recordings on a disk or in memory. Standard library only."""

import os
import stat
from collections.abc import Sequence
from typing import TypeAlias

from calc.errors import InputError, excerpt
from calc.reading.recordings import Decoded, Recording
from calc.reading.several import Several
from calc.text import t

OneFile: TypeAlias = str | os.PathLike[str] | Recording


class FileRecording:
    """A sound file on a disk. Raises `InputError` if there is none at the path."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        # os.path, not pathlib, which the browser's small standard library need not hold.
        self.path = os.path.abspath(path)  # noqa: PTH100
        self.name = os.path.basename(self.path)  # noqa: PTH119
        try:
            status = os.stat(self.path)  # noqa: PTH116
        except (FileNotFoundError, ValueError):
            raise InputError(t("There is no file “{name}”.", name=excerpt(self.name))) from None
        except OSError as error:
            raise self._unreadable(error) from None
        if not stat.S_ISREG(status.st_mode):
            raise InputError(t("“{name}” is not an ordinary file.", name=excerpt(self.name)))
        self.size = status.st_size

    async def read(self, offset: int, size: int) -> bytes:
        try:
            with open(self.path, "rb") as file:  # noqa: PTH123
                file.seek(offset)
                return file.read(size)
        except OSError as error:
            raise self._unreadable(error) from None

    async def decode(self, longest_s: float) -> Decoded:
        from calc.audio.formats import ffmpeg

        return await ffmpeg.checked(self, ffmpeg.decode_file(self.path, longest_s))

    def _unreadable(self, error: OSError) -> InputError:
        name, reason = excerpt(self.name), error.strerror or str(error)
        return InputError(t("“{name}” cannot be read: {reason}.", name=name, reason=reason))


class MemoryRecording:
    """A sound file held as bytes."""

    def __init__(self, name: str, data: bytes) -> None:
        self.name, self.size, self._data = name, len(data), data

    async def read(self, offset: int, size: int) -> bytes:
        return self._data[offset : offset + size]

    async def decode(self, longest_s: float) -> Decoded:
        from calc.audio.formats import ffmpeg

        return await ffmpeg.checked(self, ffmpeg.decode_bytes(self._data, longest_s))


def as_recording(given: OneFile | Sequence[OneFile]) -> Recording:
    """The recording that a path names, or the one that was given. A list stands for its parts."""
    if isinstance(given, str | os.PathLike):
        return FileRecording(given)
    if isinstance(given, Sequence) and not isinstance(given, bytes | bytearray):
        parts = [as_recording(each) for each in given]
        if not parts:
            raise InputError(t("Choose a file."))
        return Several(parts) if len(parts) > 1 else parts[0]
    if not hasattr(given, "size") or not hasattr(given, "read"):
        raise TypeError(f"expected a path or a Recording, not {type(given).__name__}")
    return given
