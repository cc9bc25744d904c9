"""An aircraft's height from a photo taken straight up."""

from calc.answer import Answer, Link, Result, Step
from calc.calculator import Definition
from calc.calculators.wind_correction import NOTES
from calc.errors import InputError
from calc.fields import Number
from calc.figures import MORE, SPAN
from calc.procedure.links import LAE_TESTS, LAMAX_TESTS, run_links
from calc.procedure.origins import photo_cell
from calc.reading.numbers import write_number
from calc.reading.units import FT, MM, PIXEL, M, convert
from calc.rules import france
from calc.sources import france as clause
from calc.text import Num, metres, symbols, t

_ON_SENSOR = t("s = span on the image × sensor width / image width")
_HEIGHT = t("H = focal length × real span / s + 1.2 m")
_FEWEST_PIXELS = 50


@Definition(
    name="photo-height",
    title=t("Height from a photo"),
    purpose=t("The height of a pass, from a photo taken straight up at 1.2 m."),
    fields=(
        SPAN,
        Number(
            name="span-on-image",
            label=t("Span on the image"),
            hint=t("Mark it on the photo, or measure it in an editor"),
            required=True,
            units=(PIXEL,),
            low=1,
            high=30000,
        ),
        Number(
            name="image-width",
            label=t("Image width"),
            hint=t("The long side of the uncropped photo"),
            required=True,
            units=(PIXEL,),
            low=50,
            high=30000,
        ),
        Number(
            name="focal-length",
            label=t("Focal length"),
            hint=t("In the photo’s details"),
            required=True,
            units=(MM,),
            low=1,
            high=2000,
        ),
        Number(
            name="sensor-width",
            label=t("Sensor width"),
            hint=t("With a 35 mm-equivalent focal length: 36 for a 3:2 photo, 34.6 for 4:3"),
            required=True,
            units=(MM,),
            low=1,
            high=100,
        ),
        Number(
            name="zoom",
            label=t("Digital zoom"),
            hint=t("Only if the two figures above do not include it"),
            fold=MORE,
            low=1,
            high=200,
        ),
    ),
    formulas=(_ON_SENSOR, _HEIGHT),
    example={
        "span": "9.5",
        "span-on-image": "800",
        "image-width": "6000",
        "focal-length": "50",
        "sensor-width": "36",
    },
    notes=NOTES,
    photo=True,
)
def photo_height(
    *,
    focal_length: float,
    sensor_width: float,
    image_width: float,
    span: float,
    span_on_image: float,
    zoom: float = 1,
) -> Answer:
    """The height in m, from the lens and sensor in mm, the span in m and the rest in pixels."""
    if span_on_image > image_width * 2**0.5:
        raise InputError(t("The span cannot be longer than the image."), "span-on-image")
    # Digital zoom spreads a part of the sensor over the whole image.
    on_sensor = france.span_on_sensor_mm(span_on_image, sensor_width / zoom, image_width)
    height = france.photo_height_m(focal_length, span, on_sensor)
    per_pixel = (height - france.CAMERA_HEIGHT_M) / span_on_image
    warnings = []
    if span_on_image < _FEWEST_PIXELS:
        warnings.append(t("The aircraft is small on this photo, so the height is imprecise."))
    if focal_length / sensor_width < 0.3 or (sensor_width < 12 < focal_length / 1.6):
        warnings.append(
            t("Check that focal length and sensor width are both real, or both 35 mm-equivalent.")
        )
    on_sensor_numbers = symbols("{s} × {w} / {i}", s=span_on_image, w=sensor_width, i=image_width)
    on_sensor_formula = _ON_SENSOR
    if zoom > 1:
        on_sensor_formula = t("s = span on the image × sensor width / image width / digital zoom")
        on_sensor_numbers = symbols("{s} / {zoom}", s=on_sensor_numbers, zoom=zoom)
    numbers = symbols("{f} × {span} / {s} + 1.2", f=focal_length, span=span, s=Num(on_sensor, 4))
    label, photo = t("The aircraft passed this high above the ground"), photo_cell(height)
    carried = (("height", write_number(height, 1)), ("photo", photo))
    return Answer(
        results=(
            Result(
                "height_m", height, label, metres(height, 1), Num(convert(height, M, FT), 0, "ft")
            ),
            Result(
                "per_pixel_m", per_pixel, t("Error for one pixel of span"), metres(per_pixel, 2)
            ),
        ),
        warnings=tuple(warnings),
        steps=(
            Step(
                t("Span on the sensor"),
                on_sensor_formula,
                on_sensor_numbers,
                Num(on_sensor, 4, "mm"),
                clause("1"),
            ),
            Step(label, _HEIGHT, numbers, metres(height, 1), clause("1")),
        ),
        links=(
            Link(t("Use for the minimum height"), "minimum-height", carried, adds=True),
            *run_links(
                LAMAX_TESTS + LAE_TESTS, {"height (m)": write_number(height, 1), "photo": photo}
            ),
        ),
    )
