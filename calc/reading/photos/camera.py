"""The figures that `photo-height` needs of a camera, as far as a photo's tags settle them."""

from dataclasses import dataclass, replace

from calc.reading.numbers import write_number
from calc.reading.photos.exif import Shot
from calc.rules.france import equivalent_sensor_width_mm
from calc.text import Num, Phrase, t

_SENSOR_SHAPES = (4 / 3, 3 / 2)
# A camera's wide formats, from 16:9 to a phone's whole screen.
_WIDE_SHAPES = (1.75, 2.25)
# No camera has a real focal length, or a 35 mm-equivalent one, under these.
_SHORTEST_MM, _SHORTEST_EQUIVALENT_MM = 1.2, 10
_SENSORS_MM = (1, 100)

_UNKNOWN = t("The photo does not tell all about its lens: fill in the rest.")
_CROPPED = t("This photo seems cropped, which makes the height wrong. Use the original.")
_TOLD = t("The lens figures come from the photo, which must not be cropped.")
_WIDE = t(
    "This is a wide format. We take it to span the whole width of a 4:3 sensor, as on most phones. "
    "A photo in 4:3 is surer."
)
_FROM_PIXELS = t("The sensor width comes from the photo, which must not be cropped or resized.")


@dataclass(frozen=True)
class Camera:
    """Lengths are in mm. `zoom` is digital zoom that the other two do not yet include.

    With a `question`, the figures are not settled until the user picks one of the `answers`.
    """

    focal_length: float | None = None
    sensor_width: float | None = None
    zoom: float = 1.0
    notes: tuple[Phrase, ...] = ()
    question: Phrase = ""
    answers: tuple[tuple[Phrase, "Camera"], ...] = ()

    @property
    def texts(self) -> dict[str, str]:
        """By field name. What is not known is empty."""
        figures = {
            "focal-length": self.focal_length,
            "sensor-width": self.sensor_width,
            "zoom": self.zoom if self.zoom > 1 else None,
        }
        return {name: write_number(value, 2) if value else "" for name, value in figures.items()}


def camera_of(shot: Shot, long_side: int, short_side: int) -> Camera:
    """Of a picture of this size in pixels."""
    shape = long_side / short_side
    is_wide = _WIDE_SHAPES[0] < shape < _WIDE_SHAPES[1]
    is_usual = any(abs(shape - usual) <= 0.02 for usual in _SENSOR_SHAPES)
    zoom = shot.zoom if shot.zoom > 1.005 else 1.0
    if (shot.size and abs(shot.size[0] / shot.size[1] - shape) > 0.02) or not (is_usual or is_wide):
        return Camera(notes=(_CROPPED,))
    if (equivalent := shot.lens.equivalent_mm) and equivalent >= _SHORTEST_EQUIVALENT_MM:
        sides = (4, 3) if is_wide else (long_side, short_side)
        notes = (_TOLD, _WIDE) if is_wide else (_TOLD,)
        return _with_zoom(Camera(equivalent, equivalent_sensor_width_mm(*sides), 1, notes), shot)
    real = shot.lens.focal_length_mm
    real = real if real and real > _SHORTEST_MM else None
    width = (shot.size or (long_side,))[0] * (shot.pixel_mm or 0)
    # Canon's pixel pitch allows for the digital zoom. Of other makers we do not know.
    is_settled = zoom == 1 or shot.camera.startswith("Canon")
    if real and is_settled and _SENSORS_MM[0] <= width <= _SENSORS_MM[1]:
        return Camera(real, width, 1, (_FROM_PIXELS, *_included(zoom)))
    return Camera(real, None, zoom, (_UNKNOWN, *_applied(zoom)))


def _included(zoom: float) -> tuple[Phrase, ...]:
    said = t("They already include the digital zoom of {zoom}.", zoom=Num(zoom, 2))
    return (said,) if zoom > 1.005 else ()


def _applied(zoom: float) -> tuple[Phrase, ...]:
    said = t(
        "The digital zoom of {zoom} is applied, so the lens figures are those without it.",
        zoom=Num(zoom, 2),
    )
    return (said,) if zoom > 1.005 else ()


def _with_zoom(camera: Camera, shot: Shot) -> Camera:
    """Some makers put the digital zoom into the 35 mm figure, and others do not."""
    assert camera.focal_length
    included = replace(camera, notes=(*camera.notes, *_included(shot.zoom)))
    applied = replace(camera, zoom=shot.zoom, notes=(*camera.notes, *_applied(shot.zoom)))
    if shot.zoom <= 1.005 or shot.camera.startswith("Apple"):
        return included
    if (unzoomed := camera.focal_length / shot.zoom) < _SHORTEST_EQUIVALENT_MM:
        return applied
    question = t(
        "This photo has a digital zoom of {zoom}. Which 35 mm-equivalent focal length does the "
        "same lens show in the details of a photo without digital zoom?",
        zoom=Num(shot.zoom, 2),
    )
    answers = ((Num(unzoomed, 0, "mm"), included), (Num(camera.focal_length, 0, "mm"), applied))
    return Camera(sensor_width=camera.sensor_width, question=question, answers=answers)
