"""Release 1.1's wording and table of the barred hours, and its margin under one limit."""

from dataclasses import replace

from calc.answer import Answer, Listing
from calc.certified.comparing import Mark
from calc.certified.quiet_hours import reckoned
from calc.sources import Clause
from calc.standards import Limit
from calc.text import Phrase, t

EXEMPT, NOT_EXEMPT = t("exempt from the barred hours"), t("not exempt")


def hours(*rows: tuple[Phrase, Phrase]) -> Listing:
    return Listing(t("Barred hours, local time"), (t("Day"), t("Barred")), rows)


def margin(level: float, limit: Limit, least_db: float, clause: Clause) -> Answer:
    """The margin under a limit, which `meets` if it is at least so large."""
    return replace(reckoned([Mark("", limit, least_db)], level, None, clause), checks=())
