"""What releases let a program call in `calc.reading.exif`, and the product no longer does."""

from calc.reading.photos.exif import Lens, marked_shot


def read_lens(head: bytes) -> Lens:
    """From the first `HEAD_BYTES` of a JPEG, HEIC or PNG. Absent or damaged data give nothing."""
    return marked_shot(head).lens
