"""Reading a file that may be a meter's log. A text is read in pieces, however long it is."""

import codecs

from calc.errors import InputError
from calc.reading.logs import (
    HEAD_BYTES,
    MOST_ROWS,
    TOO_LONG,
    Collector,
    Log,
    encoding_of,
    head_text,
    report,
    text_layout,
)
from calc.reading.logs import layout as log_layout
from calc.reading.logs.archives import read_archive
from calc.reading.logs.joining import read_several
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
        return await read_archive(recording)
    if head.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(t("This is an old .xls workbook. Save the log as CSV or as .xlsx."))
    if not head or head_text(head) is None:
        return None
    head = await recording.read(0, HEAD_BYTES)
    text = head_text(head) or ""
    if not (found := text_layout(text)):
        return report(rows for _, rows in log_layout.split_head(text))
    separator, layout = found
    lines = max(text.count("\n"), text.count("\r"))
    # Lines grow a little as the figures in them do, so this only spares the hopeless a wait.
    if lines * recording.size / len(head) > 1.3 * MOST_ROWS:
        raise InputError(TOO_LONG)
    collector = Collector(layout)
    decoder = codecs.getincrementaldecoder(encoding_of(head))("replace")
    rest, skip = "", layout.first
    for offset in range(0, recording.size, _PIECE_BYTES):
        piece = rest + decoder.decode(await recording.read(offset, _PIECE_BYTES))
        rows = piece.replace("\r\n", "\n").replace("\r", "\n").split("\n")
        rest = rows.pop()[:_PIECE_BYTES] if offset + _PIECE_BYTES < recording.size else ""
        collector.take(log_layout.cells_of(row, separator, collector.width) for row in rows[skip:])
        skip = 0
    return collector.log()
