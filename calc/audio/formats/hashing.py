"""The SHA-256 by which a report names a file."""

import hashlib

from calc.reading.recordings import Decoded, Recording
from calc.reading.several import BETWEEN, Several

_HASH_BYTES = 1 << 21


class Hashing:
    """A recording that works out its SHA-256 as it is read, so that it is read only once.

    Several files have a digest each; `several.files_of` tells them apart.
    """

    def __init__(self, recording: Recording) -> None:
        self.name, self.size = recording.name, recording.size
        self._recording, self._hash, self._done = recording, hashlib.sha256(), 0
        if isinstance(recording, Several):
            self.parts = tuple(map(Hashing, recording.parts))

    async def read(self, offset: int, size: int) -> bytes:
        if 0 < offset - self._done < _HASH_BYTES:
            await self.read(self._done, offset - self._done)
        data = await self._recording.read(offset, size)
        if offset <= self._done < offset + len(data):
            self._hash.update(memoryview(data)[self._done - offset :])
            self._done = offset + len(data)
        return data

    async def decode(self, longest_s: float) -> Decoded:
        return await self._recording.decode(longest_s)

    async def digest(self) -> str:
        if isinstance(self._recording, Several):
            return BETWEEN.join([await each.digest() for each in self.parts])
        for offset in range(self._done, self.size, _HASH_BYTES):
            await self.read(offset, _HASH_BYTES)
        return self._hash.hexdigest()
