"""Other people's files, and a real meter's readings of its own recordings."""

import math
import subprocess

import numpy as np
import pytest
from pytest import approx

from calc.calculators.lamax import lamax
from tests.audio.signals import FFMPEG, FULL_SCALE, measured, refused, said, wav

READINGS = {"lamax_db": "LASmax", "lafmax_db": "LAFmax", "laeq_db": "LAeq", "lae_db": "LAE"}


def take(shared, number):
    return next(shared.glob(f"audio/xl2/*_{number}_Audio*.wav"))


def report(shared, number):
    lines = next(shared.glob(f"audio/xl2/*_{number}_*Report.txt")).read_text().splitlines()
    at = next(index for index, line in enumerate(lines) if "LASmax" in line)
    names, values = ([cell.strip() for cell in lines[i].split("\t")] for i in (at, at + 2))
    return dict(zip(names, values, strict=True))


@pytest.mark.parametrize("number", ["000", "003"])
@pytest.mark.parametrize("by_calibrator", [False, True])
def test_the_xl2s_own_readings(shared, number, by_calibrator):
    calibrator = {"calibrator": take(shared, "000"), "calibrator_level": 94}
    calibration = calibrator if by_calibrator else {"full_scale": 128.1}
    answer, meter = lamax(recording=take(shared, number), **calibration), report(shared, number)
    for key, name in READINGS.items():
        assert answer.values[key] == approx(float(meter[name]), abs=0.1)
    assert answer.values["background_db"] == approx(float(meter["LAF90.0%"]), abs=0.2)
    assert answer.verdict is None and len(answer.warnings) == 1 and "not whole" in said(answer)


def test_the_xl2s_full_scale_is_offered_after_renaming(shared, tmp_path):
    (tmp_path / "a.wav").write_bytes(take(shared, "003").read_bytes())
    assert lamax(recording=tmp_path / "a.wav").links[0].values == (("full-scale", "128.1"),)


def test_an_editors_sine(shared):
    """Its name gives 1234 Hz, where A is +0.55 dB, and a peak of −12.3 dB."""
    for path in shared.glob("audio/wav/endolith/*.wav"):
        expected = FULL_SCALE - 12.3 - 10 * math.log10(2) + 0.55
        assert measured(path).values["laeq_db"] == approx(expected, abs=0.06)


def test_every_file_is_read_as_ffmpeg_reads_it_or_refused_truly(shared):
    paths = [path for path in shared.glob("audio/**/*") if path.is_file()]
    assert paths
    for path in paths:
        if path.suffix == ".txt":
            refused("recording", "not a sound file", measured, path)
            continue
        command = [FFMPEG, "-v", "error", "-i", path, "-af", "pan=mono|c0=c0", "-c:a", "pcm_f64be"]
        sun = subprocess.run([*command, "-f", "au", "-"], check=True, capture_output=True).stdout
        _, offset, _, _, rate = np.frombuffer(sun, ">u4", 5).tolist()
        samples = np.frombuffer(sun[offset:], ">f8")
        if len(samples) < rate / 100:
            refused("recording", "too short", measured, path)
            continue
        answer, expected = measured(path, channel=1), measured(wav(samples, rate, 64))
        assert answer.values == approx(expected.values, abs=0.001), path
        assert "missing" not in said(answer), path
