"""`passes` against its targets. It exits with 1 if one is missed.

`finding` runs seeded days; `hour` and `log` time whole processes, on Linux or macOS.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from imageio_ffmpeg import get_ffmpeg_exe

HERE = Path(__file__).resolve().parent
CLIPS = HERE.parents[1] / "shared" / "audio" / "helicopter"
RATE, MINUTES = 48_000, 5
MOST_RATIO, MOST_GROWTH_MIB, MOST_DIFFERENCE_DB = 1.3, 20, 0.05


def finding(folder: Path, seeds: range) -> bool:
    import audio_days

    from calc.audio.formats.files import FileRecording
    from calc.calculators.lamax import lamax
    from calc.calculators.passes import passes

    rate, scale = 8000, audio_days.FULL_SCALE_DB
    real = audio_days.clips(CLIPS, rate)
    if not real:
        print(f"There are no helicopter clips in {CLIPS}: Doppler tones only.")
    flown = missed = extra = tones_wrong = 0
    worst_db = 0.0
    for seed in seeds:
        made = audio_days.day(seed, real, rate)
        file = FileRecording(audio_days.write(folder / "day.wav", made.samples, rate))
        values = passes(recording=file, full_scale=scale).values
        unclaimed = set(range(1, int(values["passes"]) + 1))
        for each in made.passes:
            own = [n for n in unclaimed if each.start_s <= values[f"pass_{n}_time_s"] <= each.end_s]
            if not own:
                missed += 1
                print(f"seed {seed}: missed {each}")
            for n in own[:1]:
                unclaimed.remove(n)
                start, end = values[f"pass_{n}_start_s"] - 1.5, values[f"pass_{n}_end_s"]
                alone = lamax(recording=file, full_scale=scale, start=start, end=end)
                worst_db = max(
                    worst_db, abs(alone.values["lamax_db"] - values[f"pass_{n}_lamax_db"])
                )
        for n in unclaimed:
            print(f"seed {seed}: took the sound at {values[f'pass_{n}_time_s']:.0f} s for a pass")
        flown, extra = flown + len(made.passes), extra + len(unclaimed)
        tones_wrong += abs(int(values["tones"]) - len(made.tones))
    print(f"{len(seeds)} days, {flown} passes: {missed} missed, {extra} others taken for one,")
    print(f"{tones_wrong} tones missed or invented, LAmax within {worst_db:.3f} dB of lamax")
    return not (missed or extra or tones_wrong) and worst_db <= MOST_DIFFERENCE_DB


def write_sound(path: Path, repeats: int) -> None:
    """Five minutes with two passes, over and over, between two tones."""
    import wave

    import audio_days
    import numpy as np

    random = np.random.default_rng(1)
    samples, _ = audio_days.background(random, 60 * MINUTES, RATE)
    for start_s in (60, 200):
        flown = audio_days.at_level(audio_days.doppler(random, RATE), RATE, 75)
        audio_days.add(samples, flown, start_s, RATE)
    tone = audio_days.tone(94, 1000, 10, RATE)
    with wave.open(str(path), "wb") as file:
        file.setparams((1, 2, RATE, 0, "NONE", ""))
        for part in (tone, *[samples] * repeats, tone):
            file.writeframes(np.round(part * 32767).astype("<i2").tobytes())


def write_log(path: Path, hours: int) -> None:
    """Ten lines a second, and a pass every five minutes."""
    with path.open("w") as file:
        file.write("Date,Time,LAeq,LASmax,LAFmax\n")
        for line in range(hours * 36_000):
            minutes, tenths = divmod(line, 600)
            level = max(42 + line % 7 / 10, 75 - abs(line % 3000 - 1500) / 5)
            clock = f"{minutes // 60 % 24:02}:{minutes % 60:02}:{tenths / 10:04.1f}"
            file.write(f"2026-05-14,{clock},{level:.1f},{level:.1f},{level + 0.4:.1f}\n")


def run(name: str, path: Path, *more: str) -> tuple[float, float, dict[str, float]]:
    """Processor seconds, peak MiB and results. This process has no numpy to pass on."""
    command = [Path(sys.executable).with_name("aeronoise"), name, "--recording", path, *more]
    with subprocess.Popen([*command, "--json"], stdout=subprocess.PIPE) as process:
        assert process.stdout
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    peak_mib = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return (
        usage.ru_utime + usage.ru_stime,
        peak_mib,
        json.loads(output)["results"] if output else {},
    )


def hour(folder: Path) -> bool:
    found = {}
    for minutes in (20, 60):
        path = folder / "day.wav"
        subprocess.run(
            [sys.executable, __file__, "write", "--to", path, "--minutes", str(minutes)], check=True
        )
        for name in ("lamax", "passes") if minutes == 60 else ("passes",):
            tries = [
                run(name, path, "--full-scale", "125") for _ in range(3 if minutes == 60 else 1)
            ]
            cpu_s, peak_mib, _ = found[name, minutes] = min(tries, key=lambda each: each[0])
            print(f"{name:6} on {minutes} min of WAV: {cpu_s:5.1f} s, {peak_mib:4.0f} MiB")
    ratio = found["passes", 60][0] / found["lamax", 60][0]
    growth = found["passes", 60][1] - found["passes", 20][1]
    print(
        f"passes takes {ratio:.2f} of lamax (target {MOST_RATIO}); memory grew by {growth:.0f} MiB"
    )
    encode = [get_ffmpeg_exe(), "-v", "error", "-i", path, "-aac_coder", "fast", folder / "day.m4a"]
    subprocess.run(encode, check=True)
    cpu_s, peak_mib, results = run("passes", folder / "day.m4a", "--full-scale", "125")
    print(
        f"passes on 60 min of m4a: {cpu_s:5.1f} s, {peak_mib:4.0f} MiB, {results['passes']} passes"
    )
    counts = results["passes"], found["passes", 60][2]["passes"]
    return ratio <= MOST_RATIO and growth <= MOST_GROWTH_MIB and counts == (24, 24)


def log(folder: Path) -> bool:
    write_log(folder / "day.csv", 24)
    cpu_s, peak_mib, results = run("passes", folder / "day.csv")
    print(f"24 hours at 10 Hz: {cpu_s:.1f} s, {peak_mib:.0f} MiB, {results['passes']} passes")
    write_log(folder / "day.csv", 40)
    refusal_s, _, refused = run("passes", folder / "day.csv")
    print(f"40 hours: {'read' if refused else 'refused'} in {refusal_s:.1f} s")
    return results["passes"] == 288 and not refused and refusal_s < cpu_s / 3


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=["finding", "hour", "log"])
    parser.add_argument("--seeds", type=int, nargs=2, default=(3000, 3040), metavar=("FROM", "TO"))
    parser.add_argument("--to", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("--minutes", type=int, help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.parts == ["write"]:
        write_sound(options.to, options.minutes // MINUTES)
        return 0
    with tempfile.TemporaryDirectory() as name:
        # The timed parts first: a child's peak memory starts from its parent's.
        met = [part(Path(name)) for part in (hour, log) if part.__name__ in options.parts]
        if "finding" in options.parts:
            met.append(finding(Path(name), range(*options.seeds)))
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())
