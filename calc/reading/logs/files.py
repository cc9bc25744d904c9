"""Reading a file that may be a meter's log. A text is read in pieces, however long it is."""

import codecs

from calc.errors import InputError
from calc.reading.logs import (
    HEAD_BYTES,
    MOST_ROWS,
    TOO_LONG,
    Log,
    encoding_of,
    head_text,
)
from calc.reading.logs.archives import read_archive
from calc.reading.logs.intake import Intake, separator_of, summary
from calc.reading.logs.joining import read_several
from calc.reading.logs.layout import cells_of, head_lines, split_head
from calc.reading.logs.records import find_records
from calc.reading.picks import NO_PICKS, Picks
from calc.reading.recordings import Recording
from calc.reading.several import parts_of
from calc.text import t

_PIECE_BYTES = 1 << 19


async def read_log(recording: Recording, picks: Picks = NO_PICKS) -> Log | None:
    """None if the file is neither a text nor an archive. Raises `InputError`."""
    if len(files := parts_of(recording)) > 1:
        return await read_several(files, lambda file: read_log(file, picks))
    head = await recording.read(0, 2000)
    if head.startswith(b"PK\x03\x04"):
        return await read_archive(recording, picks)
    if head.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(t("This is an old .xls workbook. Save the log as CSV or as .xlsx."))
    if not head or head_text(head) is None:
        return None
    picks.of_sheets([""])  # A text has none.
    return await _read_text(recording, picks)


async def _read_text(recording: Recording, picks: Picks) -> Log:
    head = await recording.read(0, HEAD_BYTES)
    text = head_text(head) or ""
    separator, layout = separator_of(text)
    rows = [cells_of(line, separator) for line in head_lines(text)]
    may_sum_up = not (layout or find_records(rows))
    if may_sum_up and (log := summary((each for _, each in split_head(text)), picks)):
        return log
    intake = Intake(rows, picks, layout)
    lines = max(text.count("\n"), text.count("\r"))
    # Lines grow a little as the figures in them do, so this only spares the hopeless a wait.
    if lines * recording.size / len(head) > 1.3 * MOST_ROWS * intake.lines_of_a_row:
        raise InputError(TOO_LONG)
    decoder, rest = codecs.getincrementaldecoder(encoding_of(head))("replace"), ""
    width = intake.width
    for offset in range(0, recording.size, _PIECE_BYTES):
        piece = rest + decoder.decode(await recording.read(offset, _PIECE_BYTES))
        whole = piece.replace("\r\n", "\n").replace("\r", "\n").split("\n")
        rest = whole.pop()[:_PIECE_BYTES] if offset + _PIECE_BYTES < recording.size else ""
        intake.take(cells_of(line, separator, width) for line in whole)
    return intake.collector.log()
