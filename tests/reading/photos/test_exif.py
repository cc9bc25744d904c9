"""The lens of a photo, as Pillow writes it."""

import asyncio
import io

import pytest
from PIL import Image
from PIL.ExifTags import IFD, Base
from PIL.TiffImagePlugin import IFDRational

from calc.audio.formats.files import MemoryRecording
from calc.former import photos as former
from calc.reading.photos.exif import Lens, read_shot

PHONE = {Base.FocalLength: IFDRational(425, 100), Base.FocalLengthIn35mmFilm: 26}


def read_lens(data):
    return asyncio.run(read_shot(MemoryRecording("photo", data).read)).lens


def photo(tags, kind="JPEG", order="<"):
    exif = Image.Exif()
    exif.endian = order
    exif[Base.Make] = "Camera"
    if tags:
        exif[IFD.Exif] = tags
    Image.new("RGB", (8, 6)).save(file := io.BytesIO(), kind, exif=exif.tobytes())
    return file.getvalue()


@pytest.mark.parametrize("kind", ["JPEG", "PNG"])
@pytest.mark.parametrize("order", "<>")
def test_both_focal_lengths(kind, order):
    assert read_lens(photo(PHONE, kind, order)) == Lens(4.25, 26)
    assert former.read_lens(photo(PHONE, kind, order)) == Lens(4.25, 26)


@pytest.mark.parametrize(
    ("tags", "lens"),
    [
        ({}, Lens()),
        ({Base.FocalLength: IFDRational(50, 1)}, Lens(50, None)),
        ({Base.FocalLength: IFDRational(0, 0), Base.FocalLengthIn35mmFilm: 0}, Lens()),
    ],
)
def test_what_a_photo_does_not_say_is_none(tags, lens):
    assert read_lens(photo(tags)) == lens


def test_a_cut_photo_gives_the_lens_or_nothing():
    whole = photo(PHONE)
    assert {read_lens(whole[:end]) for end in range(len(whole))} == {Lens(), Lens(4.25, 26)}


def test_a_damaged_byte_never_raises():
    whole = photo(PHONE)
    for at in range(200):
        assert isinstance(read_lens(whole[:at] + b"\xff" + whole[at + 1 :]), Lens)
