"""The file that holds a test in progress: its fields as typed, right or wrong."""

import re
from collections.abc import Mapping

from calc.calculators import NAMES, load
from calc.errors import InputError
from calc.reading.documents import DAMAGED, read_document, texts_of, write_document
from calc.saved import first_version
from calc.table import Table
from calc.table.editing import partial_grid

KIND, VERSION = "test", 2


def _columns_in(table: Table, text: str) -> set[str]:
    try:
        return {name for row in partial_grid(table, text).rows for name in row.cells}
    except InputError:
        return set(re.findall(r"[\w-]+", text.lower())) & {each.name for each in table.columns}


def _version(calculator: str, texts: Mapping[str, str]) -> int:
    """An older copy would drop a newer field or column, and answer as if it were not there."""
    fields, columns = (each.split() for each in first_version.NAMES.get(calculator, ("", "")))
    used = [each for each in load(calculator).definition.fields if texts.get(each.name, "").strip()]
    tables = (each for each in used if isinstance(each, Table))
    is_old = all(each.name in fields for each in used) and all(
        _columns_in(each, texts[each.name]) <= set(columns) for each in tables
    )
    return 1 if is_old else VERSION


def write_test(calculator: str, texts: Mapping[str, str]) -> str:
    content: dict[str, object] = {"calculator": calculator, "fields": dict(texts)}
    return write_document(KIND, _version(calculator, texts), content)


def read_test(data: bytes) -> tuple[str, dict[str, str]]:
    """The calculator's name and its fields. Raises `InputError`."""
    document = read_document(data, KIND, VERSION)
    if document.get("calculator") not in NAMES:
        raise InputError(DAMAGED)
    return document["calculator"], texts_of(document.get("fields"))
