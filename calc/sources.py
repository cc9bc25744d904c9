"""The texts that answers cite, and the two kinds of reservation that we make about them."""

from dataclasses import dataclass
from typing import Literal

from calc.text import Phrase, Text, symbols, t


@dataclass(frozen=True)
class Source:
    name: Phrase
    edition: Text


@dataclass(frozen=True)
class Clause:
    source: Source
    place: Phrase

    @property
    def cited(self) -> Text:
        return symbols("{name}, {place}", name=self.source.name, place=self.place)


@dataclass(frozen=True)
class Note:
    """Our own reading of a text, or a fact that we could not check against its source."""

    kind: Literal["ours", "unconfirmed"]
    text: Text


FRANCE = Source(
    t("French ULM order"), t("Order of 24 February 2012 on ULM noise (NOR DEVA1203064A)")
)
SERA = Source("SERA", t("European rules of the air (SERA)"))
GUIDE = Source(
    t("ECAC guide"), t("ECAC guide to measuring the noise of amateur-built aircraft, 7 May 2013")
)
ICAO = Source(
    t("ICAO Annex 16"),
    t("ICAO Annex 16, Volume I: parts of its edition of 2005, the rest as in 14 CFR part 36"),
)
AUSTRIA = Source("ZLZV", t("Austria’s ZLZV 2005, as amended by BGBl. II 19/2007"))
AUSTRIA_2022 = Source("ZLZV (2022)", t("Austria’s ZLZV 2005, as amended by BGBl. II 378/2022"))
GERMANY = Source(
    "Landeplatz-Lärmschutz-Verordnung",
    t("Germany’s Landeplatz-Lärmschutz-Verordnung of 1999, as amended on 29 October 2015"),
)
IEC = Source("IEC 61672-1", t("IEC 61672-1, sound level meters, from second-hand transcriptions"))


def france(number: str) -> Clause:
    return Clause(FRANCE, t("annex § {number}", number=number))


def guide(part: int, number: str) -> Clause:
    return Clause(GUIDE, t("part {part}, § {number}", part=part, number=number))


def chapter(number: int) -> Clause:
    return Clause(ICAO, t("Chapter {number}", number=number))


def icao(number: str) -> Clause:
    return Clause(ICAO, number)


def appendix(number: int, paragraph: str = "") -> Clause:
    place = t("Appendix {number}", number=number)
    return Clause(ICAO, symbols("{a}, {b}", a=place, b=paragraph) if paragraph else place)


def annex(letter: str, part: int, number: str) -> Clause:
    place = t("Annex {letter}, part {part}, {number}", letter=letter, part=part, number=number)
    return Clause(AUSTRIA, place)
