"""Whether an excluded run was spoilt. It is then no valid run, and needs nobody's consent."""

import re

from calc.procedure.runs import Run
from calc.reading.units import folded

# Other sounds, as people name them in three languages. "Too loud" names none.
_ANOTHER_SOUND = re.compile(
    r"\b(?:(?:car|van|bus|train|dog|cow|crow|bell|horn|voice|voix|cri|zug|auto|lkw|pkw|kuh|moto"
    r"|lorry|truck|bird|gun|shot|bark)s?\b"
    r"|tractor|tracteur|traktor|trecker|traffic|trafic|verkehr|voiture|camion|motorbike|motorcycle"
    r"|motorrad|moped|scooter|mower|tondeuse|rasenmah|chainsaw|tronconneuse|motorsage|kettensage"
    r"|birdsong|oiseau|vogel|corbeau|corneille|krahe|barking|chien|aboie|hund|gebell|vache|kuhe"
    r"|siren|thunder|tonnerre|donner|cloche|glocke|klaxon|hupe|shout|talk|cough|parl|stimme"
    r"|gesprach|husten|airliner|verkehrsflugzeug|avion de ligne|disturb|spoil|interfer|extraneous"
    r"|perturb|parasite|gestort|storger|storung|fremdger|fremdlarm|nebenger"
    r"|(?:an)?other (?:sound|noise|aircraft|aeroplane|plane|helicopter)"
    r"|autre (?:bruit|son|avion|aeronef)|ander\w+ (?:gerausch|flugzeug|luftfahrzeug))"
)
_UNTICKED = re.compile(r"unticked|decoche|abgewahlt")


def is_unticked(run: Run) -> bool:
    """Left out in a recording's list of passes."""
    return bool(run.source and _UNTICKED.search(folded(run.excluded)))


def is_spoilt(run: Run) -> bool:
    """By the user's word, by the reason given, or by a fault that its recording shows."""
    if not run.excluded:
        return False
    faults = {"disturbed", "clipped", "cut-off", "faint"} & set((run.doubt or "").split())
    named = _ANOTHER_SOUND.search(folded(run.excluded))
    return bool(run.spoilt or faults or named or is_unticked(run))
