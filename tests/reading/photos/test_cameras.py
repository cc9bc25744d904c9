"""What a photo's tags settle: digital zoom, wide formats, and the Exif item of a HEIC file."""

import asyncio
import struct

import pytest
from PIL import Image
from PIL.ExifTags import IFD, Base

from calc.calculators.photo_height import photo_height
from calc.reading.photos.camera import camera_of
from calc.reading.photos.exif import HEAD_BYTES, Lens, Shot, read_shot
from tests.calculators.flights import said


def shot_of(data):
    async def read(offset, size):
        return data[offset : offset + size]

    return asyncio.run(read_shot(read))


def height_m(camera, width):
    """Of 10 m that fill a tenth of the width."""
    given = {"span": 10, "span-on-image": width / 10, "image-width": width, **camera.texts}
    return photo_height.answer(given).values["height_m"]


# The focal length and the width of the sensor that goes with it, from exiftool's reading.
@pytest.mark.parametrize(
    ("name", "focal", "sensor"),
    [
        ("iphone-11-pro-first-part.heic", 26, 34.61),
        ("iphone-6-digital-zoom.jpg", 57, 34.61),
        ("canon-a720-digital-zoom.jpg", 5.8, 3.59),
        ("canon-s230-focal-plane.jpg", 5.406, 5.26),
        ("blackberry-z10-16x9.jpg", 31, 34.61),
    ],
)
def test_real_photos(shared, name, focal, sensor):
    shot = shot_of((shared / "photos" / name).read_bytes())
    camera = camera_of(shot, *shot.size)
    assert height_m(camera, shot.size[0]) == pytest.approx(100 * focal / sensor + 1.2, rel=0.002)
    assert "seems cropped" not in said(camera.notes)


def test_a_focal_length_that_cannot_be_is_not_used(shared):
    shot = shot_of((shared / "photos/nokia-8.3-first-part.heif").read_bytes())
    assert (shot.lens, shot.size) == (Lens(1, None), (4608, 3456))
    assert camera_of(shot, *shot.size).focal_length is None


def test_where_the_tags_cannot_tell_the_zoom_is_asked_about():
    camera = camera_of(Shot(Lens(6, 54), zoom=2.7, camera="Other"), 3000, 2000)
    assert camera.texts["focal-length"] == ""
    heights = {said(label): height_m(each, 3000) for label, each in camera.answers}
    assert heights == pytest.approx({"20 mm": 151.2, "54 mm": 406.2})


def test_a_zoom_that_the_35_mm_figure_cannot_hold_is_applied():
    camera = camera_of(Shot(Lens(5, 27), zoom=4, camera="Other"), 3000, 2000)
    assert height_m(camera, 3000) == pytest.approx(301.2)


def test_a_real_focal_length_never_includes_the_zoom():
    camera = camera_of(Shot(Lens(5, None), zoom=2.5), 4000, 3000)
    assert camera.texts == {"focal-length": "5", "sensor-width": "", "zoom": "2.5"}


@pytest.mark.parametrize(("tagged", "size"), [((4000, 3000), (3200, 1800)), (None, (2500, 2400))])
def test_a_cropped_photo_gives_no_figures(tagged, size):
    camera = camera_of(Shot(Lens(4, 26), size=tagged), *size)
    assert "seems cropped" in said(camera.notes)
    assert not any(camera.texts.values())


def box(kind, content):
    return struct.pack(">I4s", len(content) + 8, kind) + content


def heic(version=1, prefix=b"Exif\0\0", gap=HEAD_BYTES * 2):
    exif = Image.Exif()
    exif[IFD.Exif] = {Base.FocalLengthIn35mmFilm: 26, Base.DateTimeOriginal: "2026:05:03 10:00:00"}
    item = struct.pack(">I", len(prefix)) + prefix + exif.tobytes()[6:]
    number = ">I" if version == 2 else ">H"

    def start(offset):
        kinds = enumerate((b"hvc1", b"Exif"), 1)
        entries = b"".join(box(b"infe", struct.pack(">IHH4sx", 2 << 24, n, 0, k)) for n, k in kinds)
        places = struct.pack(">IBB", version << 24, 0x44, 0x40) + struct.pack(number, 2)
        for n, extent in ((1, (0, 0, 9)), (2, (offset - 7, 7, len(item)))):
            places += struct.pack(number, n) + bytes(2 * bool(version))
            places += struct.pack(">HIHII", 0, extent[0], 1, *extent[1:])
        meta = bytes(4) + box(b"iinf", struct.pack(">IH", 0, 2) + entries) + box(b"iloc", places)
        return box(b"ftyp", b"heic" + bytes(4)) + box(b"meta", meta)

    return start(len(start(7)) + 8 + gap) + box(b"mdat", bytes(gap) + item)


@pytest.mark.parametrize("version", range(3))
@pytest.mark.parametrize("prefix", [b"Exif\0\0", b""])
def test_an_exif_item_far_from_the_start(version, prefix):
    shot = shot_of(heic(version, prefix))
    assert (shot.lens.equivalent_mm, shot.taken) == (26, "2026:05:03 10:00:00.")


def test_a_cut_or_damaged_heic_never_raises():
    whole = heic(gap=0)
    for at in range(len(whole)):
        for broken in (whole[:at], whole[:at] + b"\xff" + whole[at + 1 :]):
            assert isinstance(shot_of(broken), Shot)
