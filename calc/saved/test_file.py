"""The file that holds a test in progress: its fields as typed, right or wrong."""

from collections.abc import Mapping

from calc.calculators import NAMES
from calc.errors import InputError
from calc.reading.documents import DAMAGED, read_document, texts_of, write_document

KIND, VERSION = "test", 1


def write_test(calculator: str, texts: Mapping[str, str]) -> str:
    return write_document(KIND, VERSION, {"calculator": calculator, "fields": dict(texts)})


def read_test(data: bytes) -> tuple[str, dict[str, str]]:
    """The calculator's name and its fields. Raises `InputError`."""
    document = read_document(data, KIND, VERSION)
    if document.get("calculator") not in NAMES:
        raise InputError(DAMAGED)
    return document["calculator"], texts_of(document.get("fields"))
