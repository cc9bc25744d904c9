"""The fields and columns of a saved test of version 1: those of release 1.1. Never add one."""

_NOTED = (
    "example wind temperature precipitation background drift site-ok equipment-ok aircraft-type "
    "registration date place terrain sky equipment remarks"
)
_TEST = f"{_NOTED} runs mass flight-ok exclusion-consent serial engine propeller modifications"
_RATED = f"{_TEST} humidity crosswind wind-direction track pressure maker-data"
_CLIMB = "d15 climb-rate vy"
_ENGINE = "max-rpm gear-ratio reference-power"
_CORRECTED = f"{_RATED} {_ENGINE} diameter tachometer k2 k3 fixed-pitch method-consent test-mass"
_LEVEL_FLIGHT = f"{_CORRECTED} windscreen reference-speed"

_RUN = "level height wind airspeed background temperature drift run time source doubt excluded"
_RATED_RUN = f"{_RUN} offset rpm humidity crosswind wind-direction pressure"
_LEVEL_RUN = f"{_RATED_RUN} direction power readings"

# By calculator: its fields, then its columns.
NAMES = {
    "ulm-check": (f"{_NOTED} level normal-flight", ""),
    "ulm-test": (f"{_TEST} class distance test-mass max-rpm vh", f"{_RUN} direction"),
    "chapter-6": (f"{_LEVEL_FLIGHT} {_CLIMB} engines climb-certified", f"{_LEVEL_RUN} series"),
    "chapter-10": (
        f"{_CORRECTED} {_CLIMB} standard test-height weather-window climb-rpm height-consent",
        f"{_RATED_RUN} power",
    ),
    "chapter-11": (
        f"{_RATED} standard vh vne rotor-diameter rotor-rpm test-mass rotor-consent",
        f"{_RATED_RUN} direction lamax",
    ),
    "austria-ultralight": (
        f"{_RATED} {_CLIMB} {_ENGINE} standard edition limit fixed-pitch climb-rpm test-mass "
        "flown-lower height-consent",
        f"{_RATED_RUN} power rotor-rpm",
    ),
    "austria-motor-glider": (f"{_LEVEL_FLIGHT} self-launching edition limit", _LEVEL_RUN),
    "austria-airship": (
        f"{_RATED} {_ENGINE} edition test-height diameter height-consent heaviness",
        f"{_LEVEL_RUN} series lamax duration",
    ),
    "austria-hot-air-airship": (f"{_LEVEL_FLIGHT} edition test-height height-consent", _LEVEL_RUN),
}
