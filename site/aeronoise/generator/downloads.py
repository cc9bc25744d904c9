"""Pinned downloads, hash-checked and cached. pip fetches those from PyPI; see `node` for npm."""

import hashlib
import io
import os
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from calc import keep_former_names

keep_former_names(__name__)

Files = dict[str, bytes]
_VERSIONS_KEPT = 8


class BuildError(Exception):
    """The build cannot go on, for a reason that the user can mend."""


@dataclass(frozen=True)
class Pin:
    name: str
    version: str
    sha256: str

    @property
    def file_name(self) -> str:
        return f"{self.name.strip('@').replace('/', '-')}-{self.version}"


def cache_folder() -> Path:
    base = os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache"
    folder = Path(os.environ.get("AERONOISE_CACHE") or Path(base) / "aeronoise")
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def progress(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def verified(data: bytes, pin: Pin) -> bytes:
    if digest(data) != pin.sha256:
        raise BuildError(
            f"{pin.name} {pin.version} does not have the expected SHA-256 {pin.sha256}"
        )
    return data


def store(path: Path, data: bytes) -> None:
    """Whole or not at all, even with another build running."""
    partial = path.with_name(f"{path.name}.{os.getpid()}.part")
    partial.write_bytes(data)
    partial.replace(path)


def cached(pin: Pin, fetch: Callable[[], bytes]) -> Path:
    path = cache_folder() / pin.file_name
    if not path.exists() or digest(path.read_bytes()) != pin.sha256:
        store(path, verified(fetch(), pin))
    return path


@contextmanager
def scratch() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="aeronoise-", ignore_cleanup_errors=True) as folder:
        yield Path(folder)


def pip_download(requirement: str, folder: Path) -> Path:
    """One wheel, neither installed nor run."""
    progress(f"Downloading {requirement} from PyPI")
    command = [sys.executable, "-m", "pip", "download", requirement, "--dest", str(folder)]
    command += ["--no-deps", "--only-binary", ":all:", "--python-version", "3.12"]
    if subprocess.run(command, stdout=sys.__stderr__, check=False).returncode:
        raise BuildError(f"pip could not download {requirement}. Is the network up?")
    return next(folder.glob("*.whl"))


def unzipped(source: Path | bytes) -> Files:
    with zipfile.ZipFile(io.BytesIO(source) if isinstance(source, bytes) else source) as archive:
        return {name: archive.read(name) for name in archive.namelist() if not name.endswith("/")}


def zipped(files: Files) -> bytes:
    """Uncompressed, and the same bytes for the same files."""
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        for name in sorted(files):
            entry = zipfile.ZipInfo(name)
            entry.create_system = 3
            archive.writestr(entry, files[name])
    return out.getvalue()


def pypi_package(pin: Pin) -> Files:
    def fetch() -> bytes:
        with scratch() as folder:
            return pip_download(f"{pin.name}=={pin.version}", folder).read_bytes()

    return unzipped(cached(pin, fetch))


def remembered(kind: str, key: bytes, make: Callable[[], bytes]) -> bytes:
    """What `make` gives, kept in the cache under `key`. Of each kind, the last few used stay."""
    folder = cache_folder() / "made"
    folder.mkdir(exist_ok=True)
    path = folder / f"{kind}-{digest(key)[:24]}"
    try:
        os.utime(path)
        return path.read_bytes()
    except FileNotFoundError:
        data = make()
    with suppress(FileNotFoundError):  # Another build is tidying too.
        held = sorted(folder.glob(f"{kind}-{'?' * 24}"), key=lambda each: -each.stat().st_mtime)
        for older in held[_VERSIONS_KEPT - 1 :]:
            older.unlink()
    store(path, data)
    return data
