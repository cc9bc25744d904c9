"""How often clipping is named after the sound was resampled and coded, and how often wrongly.

Each pass overloads a recorder of 48 kHz whose range ends at 0.4 of the file's, so that no sample
of the coded file comes near full scale. Needs ../shared.
"""

import argparse
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import imageio_ffmpeg
import numpy as np

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT))

from bench import audio_days  # noqa: E402
from bench.audio_days import Floats  # noqa: E402
from calc.audio.formats import ffmpeg  # noqa: E402
from calc.audio.meter.overload import Range, flattened_at  # noqa: E402

SHARED, RATE = ROOT.parent / "shared", 48000
OVER_DB = (-1, 4, 8, 14, 25)
CODINGS = {
    "AAC 128k": "-ar 44100 -aac_coder fast -b:a 128k -f adts",
    "AAC 32k, 16 kHz": "-ar 16000 -aac_coder fast -b:a 32k -f adts",
    "mp3 64k": "-ar 44100 -b:a 64k -compression_level 7 -f mp3",
    "Opus 48k": "-b:a 48k -compression_level 2 -f opus",
    "Vorbis": "-ar 32000 -f ogg",
}
LOOPS = ("car-engine", "motorbike", "compressor", "wind", "city")


def sounds(seed: int) -> Iterator[tuple[str, Floats]]:
    """One real pass, real engines and noise under the envelope of a pass, and simulated ones."""
    random = np.random.default_rng(seed)
    yield "aeroplane", audio_days.decoded(SHARED / "outdoors/small-plane.mp3", RATE)
    clips = audio_days.clips(SHARED / "audio/helicopter", RATE)
    loops = [audio_days.decoded(SHARED / f"outdoors/{name}.ogg", RATE) for name in LOOPS]
    for name, clip in zip(["helicopter"] * len(clips) + [*LOOPS], clips + loops, strict=True):
        yield name, audio_days.helicopter(random, RATE, clip, random.choice(["distance", "bell"]))
    for _ in range(4):
        sound = audio_days.doppler(random, RATE)
        yield "simulated", sound + random.standard_normal(len(sound)) * random.uniform(0, 0.05)


def around_maximum(sound: Floats) -> Floats:
    """What the product looks at."""
    top = int(audio_days.slow(sound, RATE).argmax()) * RATE // 100
    return sound[max(0, top - 7 * RATE) : top + 5 * RATE]


def coded(sound: Floats, options: str) -> tuple[Floats, int]:
    command = f"-v error -f f64le -ar {RATE} -i - {options} -".split()
    data = subprocess.check_output(
        [imageio_ffmpeg.get_ffmpeg_exe(), *command], input=sound.tobytes()
    )
    found = ffmpeg.decode_bytes(data, 60)
    found._file.seek(0)
    return np.frombuffer(found._file.read(), "<f4").astype(float), found.rate


def cases(seed: int) -> Iterator[tuple[str, str, float, Floats, int]]:
    """The sound's name, its coding, the LAmax lost to clipping, and its samples and their rate."""
    for name, whole in sounds(seed):
        sound = around_maximum(whole)
        sound = sound / np.quantile(np.abs(sound), 0.9999)
        for over_db in OVER_DB:
            loud = sound * 10 ** (over_db / 20)
            clipped = np.clip(loud, -1, 1) if over_db > 0 else loud / max(1, np.abs(loud).max())
            levels = [audio_days.slow(each, RATE).max() for each in (loud, clipped)]
            lost_db = float(10 * np.log10(levels[0] / levels[1])) if over_db > 0 else np.nan
            for coding, options in CODINGS.items():
                yield name, coding, lost_db, *coded(0.4 * clipped, options)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1, help="the bounds were set on seed 0")
    tried, named = Counter[str](), Counter[str]()
    for _, _, lost_db, samples, rate in cases(parser.parse_args().seed):
        kind = "Not clipped" if np.isnan(lost_db) else "LAmax moved by under 0.5 dB"
        if abs(lost_db) >= 0.5:
            kind = "LAmax moved by 0.5 to 2 dB" if abs(lost_db) < 2 else "LAmax moved by over 2 dB"
        tried[kind] += 1
        named[kind] += flattened_at(samples, rate, Range()) is not None
    for kind in sorted(tried):
        print(f"{kind}: {named[kind]} of {tried[kind]} called clipped")


if __name__ == "__main__":
    main()
