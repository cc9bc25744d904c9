"""Conformance to IEC 61672-1, with real signals through the public entry point."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy import signal

from tests.audio.signals import FULL_SCALE, measured, noise, silence, sine, wav

# The standard's table of A weightings, from 10 Hz to 20 kHz.
TABLE = (
    *(-70.4, -63.4, -56.7, -50.5, -44.7, -39.4, -34.6, -30.2, -26.2, -22.5, -19.1, -16.1),
    *(-13.4, -10.9, -8.6, -6.6, -4.8, -3.2, -1.9, -0.8, 0.0, 0.6, 1.0, 1.2, 1.3, 1.2, 1.0),
    *(0.5, -0.1, -1.1, -2.5, -4.3, -6.6, -9.3),
)
THIRD_OCTAVES = [10 ** (band / 10) for band in range(10, 44)]
# Its Slow responses to a burst of 4 kHz, by the burst's milliseconds.
BURSTS = {1000: -2.0, 500: -4.1, 200: -7.4, 100: -10.2, 50: -13.1, 20: -17, 10: -20, 5: -23, 2: -27}


def analogue_db(hertz):
    """The response of the analogue network, by its poles and zeros."""
    poles = [20.598997, 20.598997, 107.652649, 737.862231, 12194.217148, 12194.217148]
    _, (gain, at_1_khz) = signal.freqs_zpk([0] * 4, np.negative(poles), 1, [hertz, 1000])
    return 20 * math.log10(abs(gain / at_1_khz))


def test_the_reference_curve_rounds_to_the_table():
    assert [round(analogue_db(hertz), 1) for hertz in THIRD_OCTAVES] == list(TABLE)


@pytest.mark.parametrize("rate", [8000, 11_025, 22_050, 44_100, 48_000, 96_000, 192_000])
def test_sines_follow_the_a_curve(rate):
    for hertz in (each for each in THIRD_OCTAVES if each <= 0.45 * rate):
        seconds = round(2 * hertz) / hertz
        found = measured(wav(sine(110, seconds, hertz, rate), rate)).values
        steady = 110 + analogue_db(hertz)
        assert found["laeq_db"] == approx(steady, abs=0.005), hertz
        # At 10 Hz a true Slow average itself ripples by 0.035 dB.
        risen = 10 * math.log10(1 - math.exp(-seconds))
        assert found["lamax_db"] == approx(steady + risen, abs=0.05), hertz


def test_12_5_khz_at_44_1_khz():
    found = measured(wav(sine(94, 8, 12_500, 44_100), 44_100, 24, 1)).values
    assert found["lamax_db"] == approx(94 - 4.25, abs=0.01)


@pytest.mark.parametrize("rate", [16_000, 44_100, 48_000, 192_000])
@pytest.mark.parametrize("ms", BURSTS)
def test_tone_bursts(rate, ms):
    burst = np.concatenate(
        (silence(0.3004, rate), sine(94, ms / 1000, 4000, rate), silence(1, rate))
    )
    found, steady = measured(wav(burst, rate)).values, 94 + analogue_db(4000)
    assert found["lamax_db"] - steady == approx(BURSTS[ms], abs=0.1)
    assert found["lafmax_db"] - steady == approx(10 * math.log10(1 - math.exp(-ms / 125)), abs=0.1)
    assert found["lae_db"] - steady == approx(10 * math.log10(ms / 1000), abs=0.1)


def test_a_200_ms_burst_wherever_it_starts():
    for start_s in (0, 0.0005, *np.arange(0.137, 10, 0.19)):
        burst = np.concatenate((silence(start_s), sine(94, 0.2, 4000)))
        found = measured(wav(burst)).values
        assert found["lamax_db"] - 94 - analogue_db(4000) == approx(-7.41, abs=0.02), start_s
        assert found["lamax_time_s"] == approx(start_s + 0.2, abs=0.011)


def test_slow_and_fast_decay_at_their_rates():
    rows = measured(wav(np.concatenate((sine(94, 3), silence(3))))).export.rows
    at = {row[0]: row for row in rows}
    assert at[4.0][1] - at[5.0][1] == approx(4.34, abs=0.02)
    assert at[3.5][2] - at[4.5][2] == approx(34.74, abs=0.02)


def test_noise_agrees_with_a_sample_by_sample_meter():
    rate = 44_100
    sound = noise(90, 12, rate) * np.sin(np.linspace(0, np.pi, 12 * rate)) ** 8
    spectrum = np.fft.rfft(sound)
    poles = [-20.598997, -20.598997, -107.652649, -737.862231, -12194.217148, -12194.217148]
    _, gain = signal.freqs_zpk([0] * 4, poles, 1, np.fft.rfftfreq(len(sound), 1 / rate))
    squares = np.fft.irfft(spectrum * gain / abs(gain[12_000])) ** 2
    found = measured(wav(sound, rate)).values
    for key, constant_s in (("lamax_db", 1), ("lafmax_db", 0.125)):
        decay = math.exp(-1 / (rate * constant_s))
        highest = signal.lfilter([1 - decay], [1, -decay], squares).max()
        assert found[key] == approx(FULL_SCALE + 10 * math.log10(highest), abs=0.01)
    assert found["lae_db"] == approx(FULL_SCALE + 10 * math.log10(squares.sum() / rate), abs=0.01)


@pytest.mark.parametrize("start", [None, 0.05, 1])
def test_an_offset_or_rumble_makes_no_click(start):
    found = measured(wav(0.3 + sine(90, 3, 2) + sine(40, 3)), start=start).values
    assert found["laeq_db"] == approx(40, abs=0.02)
