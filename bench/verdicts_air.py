"""The air of a simulated test day, and the physics of a propeller in it. Nothing is from `calc`."""

from collections.abc import Callable
from dataclasses import dataclass
from math import cos, hypot, log10, pi, sqrt
from random import Random

import numpy as np

# SAE ARP 866A's η over δ.
_DELTAS = (0, 0.25, 0.5, 0.6, 0.7, 0.8, 1, 1.1, 1.3, 1.5, 2, 2.5, 3, 3.6, 4.45, 5.25, 6.5)
_ETAS = (
    0,
    0.315,
    0.7,
    0.84,
    0.93,
    0.975,
    1,
    0.97,
    0.84,
    0.75,
    0.57,
    0.45,
    0.37,
    0.3,
    0.245,
    0.22,
    0.2,
)


@dataclass(frozen=True)
class Air:
    """As read on the ground, in °C, %, hPa, m and m/s. Heights are above the field."""

    temperature: float
    humidity: float = 70
    qnh: float = 1013.25
    elevation: float = 0
    wind: float = 0
    crosswind: float = 0

    def kelvin(self, height: float) -> float:
        return self.temperature + 273.15 - 0.0065 * height

    def pressure(self, height: float = 0) -> float:
        at_field = self.qnh * (1 - self.elevation / 44330.8) ** 5.2559
        return at_field * (self.kelvin(height) / self.kelvin(0)) ** 5.2559

    def density(self, height: float) -> float:
        """Over that of the standard atmosphere at sea level."""
        return self.pressure(height) / 1013.25 * 288.15 / self.kelvin(height)

    def sound_speed(self, height: float) -> float:
        return sqrt(1.4 * 287.05 * self.kelvin(height))

    def full_power(self, height: float) -> float:
        """The share of its rated power that an unblown piston engine gives, as in SAE J1349."""
        return 1.18 * self.pressure(height) / 1013.25 * sqrt(288.15 / self.kelvin(height)) - 0.18

    def absorption(self, hertz: float) -> float:
        """In dB per 100 m, by SAE ARP 866A."""
        t = self.temperature
        exponent = -1.328924 + 3.179768e-2 * t - 2.173716e-4 * t**2 + 1.7496e-6 * t**3
        eta = float(np.interp(sqrt(1010 / hertz) * self.humidity * 10**exponent, _DELTAS, _ETAS))
        classical = 10 ** (2.05 * log10(hertz / 1000) + 1.1394e-3 * t - 1.916984)
        return classical + eta * hertz * 10 ** (8.42994e-3 * t - 2.755624)


ISA, WARM = Air(15), Air(25)


def not_too_dry(air: Air) -> bool:
    """On or above the line from 2 °C and 60 % to 35 °C and 20 %."""
    return air.humidity >= 60 - (air.temperature - 2) * 40 / 33


def carries_treble(air: Air) -> bool:
    """At most 10 dB per 100 m in the 8 kHz band, less what the printed tables differ by."""
    return air.absorption(7100) <= 9.85


def weather(
    rng: Random, allowed: Callable[[Air], bool] = lambda _: True, most_wind: float = 5.1
) -> Air:
    """Any weather that the texts allow, at a field between the sea and 1,200 m."""
    while True:
        wind = round(rng.uniform(0, most_wind), 1)
        air = Air(
            temperature=rng.randint(2, 35),
            humidity=rng.randint(20, 95),
            qnh=round(rng.gauss(1017, 7)),
            elevation=rng.randint(0, 1200),
            wind=wind,
            crosswind=round(wind * cos(rng.uniform(0, pi / 2)), 1),
        )
        if air.crosswind <= 2.5 and allowed(air):
            return air


@dataclass(frozen=True)
class State:
    """An aircraft over the microphone: rpm on the tachometer, true airspeed, share of power."""

    air: Air
    height: float
    rpm: float
    speed: float
    power: float


@dataclass(frozen=True)
class Propeller:
    """Its slopes are in dB per decade, and are not the texts' 150 and 17."""

    diameter: float
    gear: float
    mach_slope: float
    power_slope: float

    def mach(self, state: State) -> float:
        tip = pi * self.diameter * state.rpm / self.gear / 60
        return hypot(tip, state.speed) / state.air.sound_speed(state.height)

    def level(self, state: State) -> float:
        """The level on the ground, but for a constant."""
        air, height = state.air, state.height
        source = self.mach_slope * log10(self.mach(state)) + self.power_slope * log10(state.power)
        path = 20 * log10(height) + air.absorption(500) * height / 100
        return source + 10 * log10(air.density(height)) - path


def propeller(rng: Random, rpm: float, gear: float, diameter: float) -> Propeller:
    """The faster its tips, the more they rule the level: the guide's example has about 145."""
    tip_mach = pi * diameter * rpm / gear / 60 / 340
    slope = (40 + 280 * (tip_mach - 0.45)) * rng.uniform(0.8, 1.2)
    return Propeller(diameter, gear, slope, rng.uniform(8, 18))
