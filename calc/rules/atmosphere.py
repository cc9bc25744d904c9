"""The air that sound travels through: its density, its speed of sound and its absorption."""

from itertools import pairwise
from math import log10, sqrt

LAPSE_C_PER_M = 0.0065
STANDARD_HPA, STANDARD_C = 1013.25, 15.0
_KELVIN, _PRESSURE_EXPONENT = 273.15, 5.25588
BAND_8_KHZ_HZ = 7100.0  # The 8 kHz third-octave band is reckoned at its lower edge.

# fmt: off
_ETA = (
    (0, 0), (0.25, 0.315), (0.5, 0.7), (0.6, 0.84), (0.7, 0.93), (0.8, 0.975), (0.9, 0.996),
    (1, 1), (1.1, 0.97), (1.2, 0.9), (1.3, 0.84), (1.5, 0.75), (1.7, 0.67), (2, 0.57),
    (2.3, 0.495), (2.5, 0.45), (2.8, 0.4), (3, 0.37), (3.3, 0.33), (3.6, 0.3), (4.15, 0.26),
    (4.45, 0.245), (4.8, 0.23), (5.25, 0.22), (5.7, 0.21), (6.05, 0.205), (6.5, 0.2),
)
# fmt: on


def interpolate(corners: tuple[tuple[float, float], ...], x: float) -> float:
    """Along the straight lines between the corners, and level beyond both ends.

    >>> [interpolate(((0, 10), (2, 20)), x) for x in (-1, 1, 5)]
    [10.0, 15.0, 20.0]
    """
    x = max(x, corners[0][0])
    for (x0, y0), (x1, y1) in pairwise(corners):
        if x <= x1:
            return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
    return float(corners[-1][1])


def speed_of_sound_m_s(ground_temperature_c: float, height_m: float = 0) -> float:
    """At a height above the thermometer.

    >>> round(speed_of_sound_m_s(15), 1)
    340.3
    """
    return 20.0468 * sqrt(ground_temperature_c - LAPSE_C_PER_M * height_m + 273.15)


def _pressure_share(ground_temperature_c: float, height_m: float) -> float:
    cooled = 1 - LAPSE_C_PER_M * height_m / (ground_temperature_c + _KELVIN)
    return float(cooled**_PRESSURE_EXPONENT)


def field_pressure_hpa(qnh_hpa: float, elevation_m: float) -> float:
    """What a barometer on the field reads. The standard atmosphere has 898.7 hPa at 1,000 m:

    >>> round(field_pressure_hpa(1013.25, 1000), 1)
    898.7
    """
    return qnh_hpa * _pressure_share(STANDARD_C, elevation_m)


def density_ratio(ground_hpa: float, ground_temperature_c: float, height_m: float) -> float:
    """σ, the density at a height over 1.225 kg/m³. The standard atmosphere has 1.112 at 1,000 m:

    >>> round(1.225 * density_ratio(1013.25, 15, 1000), 3)
    1.112
    """
    pressure = ground_hpa * _pressure_share(ground_temperature_c, height_m) / STANDARD_HPA
    kelvin = ground_temperature_c + _KELVIN - LAPSE_C_PER_M * height_m
    return pressure * (STANDARD_C + _KELVIN) / kelvin


def full_throttle_share(density: float) -> float:
    """Of its sea-level power, what an engine with no supercharger gives. Gagg and Ferrar.

    >>> full_throttle_share(1)
    1.0
    """
    return (density - 0.117) / 0.883


def absorption_db_per_100_m(frequency_hz: float, temperature_c: float, humidity: float) -> float:
    """After SAE ARP 866A, with the relative humidity in per cent."""
    f, c = frequency_hz, temperature_c
    delta = sqrt(1010 / f) * 10 ** (
        log10(humidity) - 1.328924 + 3.179768e-2 * c - 2.173716e-4 * c**2 + 1.7496e-6 * c**3
    )
    classical = 10 ** (2.05 * log10(f / 1000) + 1.1394e-3 * c - 1.916984)
    molecular = 10 ** (log10(f) + 8.42994e-3 * c - 2.755624)
    return classical + interpolate(_ETA, delta) * molecular
