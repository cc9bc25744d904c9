"""A file cannot make the decoder open anything else: no other file, and no address."""

import socket
import struct
import subprocess
import threading

import av
import pytest

from calc.audio.formats import ffmpeg
from calc.errors import InputError
from tests.audio.signals import FFMPEG, convert, sine, wav

PLAYLIST = "#EXTM3U\n#EXT-X-TARGETDURATION:2\n#EXTINF:2,\n{}\n#EXT-X-ENDLIST\n"


@pytest.fixture
def server():
    """Our own listener on the loopback: its address, and a list of the calls that it got."""
    calls = []

    def listen():
        while (call := listener.accept()[0]).recv(4) != b"stop":
            calls.append(call)
            call.close()
        call.close()

    with socket.create_server(("127.0.0.1", 0)) as listener:
        thread = threading.Thread(target=listen)
        thread.start()
        yield f"http://127.0.0.1:{listener.getsockname()[1]}", calls
        with socket.create_connection(listener.getsockname()) as last:
            last.sendall(b"stop")
        thread.join()


def refuses(path):
    with pytest.raises(InputError, match="could be decoded"):
        ffmpeg.decode_file(str(path), 60)
    with pytest.raises(InputError, match="could be decoded"):
        ffmpeg.decode_bytes(path.read_bytes(), 60)


@pytest.mark.parametrize(
    ("name", "text"),
    [("a.m3u8", PLAYLIST.format("other.aac")), ("a.wav", "ffconcat version 1.0\nfile other.aac\n")],
)
def test_a_list_of_other_files_is_not_followed(tmp_path, monkeypatch, name, text):
    monkeypatch.chdir(tmp_path)
    convert(wav(sine()), tmp_path / "other.aac")
    (tmp_path / name).write_text(text)
    with av.open(name) as unguarded:
        assert next(unguarded.decode(audio=0)).samples
    refuses(tmp_path / name)


def test_an_address_in_a_playlist_is_not_called(tmp_path, server):
    address, calls = server
    path = tmp_path / "a.m3u8"
    path.write_text(PLAYLIST.format(f"{address}/other.aac"))
    refuses(path)
    assert not calls
    with pytest.raises(av.FFmpegError):
        av.open(str(path), container_options={"protocol_whitelist": "file,http,tcp"})
    assert calls


def test_an_address_is_no_path(server):
    address, calls = server
    with pytest.raises(InputError, match="could be decoded"):
        ffmpeg.decode_file(f"{address}/other.aac", 60)
    assert not calls


def test_a_movie_whose_sound_lies_in_another_file(tmp_path):
    """QuickTime's data reference, here an alias record that points at a whole copy."""
    other = convert(wav(sine()), tmp_path / "other.mov", "-c:a", "aac")
    data = other.read_bytes()
    path = b"/" + other.name.encode() + b"\0\0"
    record = bytes(130) + struct.pack(">hh16xhh", 1, 1, 2, len(path)) + path + b"\xff\xff\0\0"
    alias = struct.pack(">I4sI", 12 + len(record), b"alis", 0) + record
    index = bytearray(data[data.index(b"moov") - 4 :])
    at = index.index(b"dref") + 12
    index[at : at + 12] = alias
    for name in (b"moov", b"trak", b"mdia", b"minf", b"dinf", b"dref"):
        at = index.index(name) - 4
        struct.pack_into(">I", index, at, int.from_bytes(index[at : at + 4]) + len(alias) - 12)
    movie = tmp_path / "a.mov"
    movie.write_bytes(data[: int.from_bytes(data[:4])] + index)
    unguarded = [FFMPEG, "-v", "error", "-enable_drefs", "1", "-i", movie, "-f", "f32le", "-"]
    assert subprocess.check_output(unguarded)
    refuses(movie)
