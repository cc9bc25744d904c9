"""`passes` against its targets, as `python -m bench.audio_passes`. A miss exits with 1.

`finding` runs seeded days; `hour` and `log` time whole processes, on Linux or macOS.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING

from imageio_ffmpeg import get_ffmpeg_exe

if TYPE_CHECKING:
    from calc.reading.recordings import Recording

HERE = Path(__file__).resolve().parent
CLIPS = HERE.parents[1] / "shared" / "audio" / "helicopter"
RATE, MINUTES = 48_000, 3
MOST_RATIO, MOST_MIB, MOST_GROWTH_MIB, MOST_DIFFERENCE_DB = 2, 100, 20, 0.05
OPTIONS = ("--full-scale", "125")
FOR_RPM = ("--blades", "2", "--rpm", "2400")


def finding(folder: Path, seeds: range) -> bool:
    """Of levels alone: each day mixes sounds that no one aircraft makes, so some are not ticked."""
    from bench import audio_days
    from calc.audio.formats.files import FileRecording
    from calc.calculators.passes import passes

    rate, scale = 8000, audio_days.FULL_SCALE_DB
    real = audio_days.clips(CLIPS, rate)
    if not real:
        print(f"There are no helicopter clips in {CLIPS}: Doppler tones only.")
    count: Counter[str] = Counter()
    unticked: Counter[str] = Counter()
    worst_db = 0.0
    for seed in seeds:
        made = audio_days.day(seed, real, rate)
        file = FileRecording(audio_days.write(folder / "day.wav", made.samples, rate))
        answer = passes(recording=file, full_scale=scale)
        for flown in made.passes:
            own = [e for e in answer.events if flown.start_s <= e.time_s <= flown.end_s]
            count.update(flown=1, missed=not own, found=any(each.ticked for each in own))
            if own and not any(each.ticked for each in own):
                unticked[flown.kind] += 1
        count["ticked"] += int(answer.values["passes"])
        count["tones"] += abs(int(answer.values["tones"]) - len(made.tones))
        worst_db = max(worst_db, furthest_from_lamax(file, scale, answer.values))
    extra = count["ticked"] - count["found"]
    print(f"{len(seeds)} days, {count['flown']} passes: {count['missed']} not listed,")
    print(f"listed but not ticked: {dict(unticked)}; {extra} other sounds ticked,")
    print(f"{count['tones']} tones missed or invented, LAmax within {worst_db:.3f} dB of lamax")
    return not (count["missed"] or extra or count["tones"]) and worst_db <= MOST_DIFFERENCE_DB


def furthest_from_lamax(file: "Recording", scale: float, values: dict[str, float]) -> float:
    from calc.calculators.lamax import lamax

    def off_db(name: str) -> float:
        start, end = max(0, values[f"{name}_start_s"] - 1.5), values[f"{name}_end_s"]
        alone = lamax(recording=file, full_scale=scale, start=start, end=end)
        return abs(alone.values["lamax_db"] - values[f"{name}_lamax_db"])

    return max((off_db(f"pass_{n + 1}") for n in range(int(values["passes"]))), default=0)


def write_sound(path: Path, repeats: int) -> None:
    """Three minutes with a pass, over and over, between two tones.

    Birds sing in one half and the wind gusts in the other, where those recordings are at hand.
    """
    import wave

    import numpy as np

    from bench import audio_days, audio_flights, audio_outdoors

    random, rate, half_s = np.random.default_rng(1), audio_flights.RATE, 30 * MINUTES
    if (audio_outdoors.SHARED / "outdoors").is_dir():
        material, names = audio_outdoors.TUNED_ON, ("birds", "wind")
        halves = [audio_outdoors.background(random, material, name, half_s) for name in names]
        samples = np.concatenate(halves)
    else:
        samples, _ = audio_days.background(random, 2 * half_s, rate)
    flown = audio_flights.flown(random, audio_flights.Aircraft(blades=2, rpm=2500), 120)
    audio_days.add(samples, audio_days.at_level(flown, rate, 70), 70, rate)
    samples = np.fft.irfft(np.fft.rfft(samples), 2 * half_s * RATE) * RATE / rate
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


def written(path: Path, minutes: int) -> Path:
    """By another process, since a child's peak memory starts from its parent's."""
    command = [
        sys.executable,
        "-m",
        "bench.audio_passes",
        "write",
        "--to",
        str(path),
        "--minutes",
        str(minutes),
    ]
    subprocess.run(command, check=True, cwd=HERE.parent)
    return path


def best(label: str, tries: int, name: str, path: Path, *more: str) -> tuple[float, float, float]:
    """Processor seconds, peak MiB, and the number of passes."""
    runs = (run(name, path, *OPTIONS, *more) for _ in range(tries))
    cpu_s, peak_mib, results = min(runs, key=lambda each: each[0])
    count = results.get("passes", 0)
    print(
        f"{name:6} on {label}: {cpu_s:5.1f} s, {peak_mib:4.0f} MiB", f"{count} passes" * bool(count)
    )
    return cpu_s, peak_mib, count


def hour(folder: Path) -> bool:
    _, short_mib, _ = best("21 min of WAV", 1, "passes", written(folder / "day.wav", 21), *FOR_RPM)
    path = written(folder / "day.wav", 60)
    baseline_s, _, _ = best("60 min of WAV", 3, "lamax", path)
    cpu_s, peak_mib, count = best("60 min of WAV", 3, "passes", path, *FOR_RPM)
    ratio, growth = cpu_s / baseline_s, peak_mib - short_mib
    print(f"passes takes {ratio:.2f} of lamax (target {MOST_RATIO}); memory grew {growth:.0f} MiB")
    encode = [get_ffmpeg_exe(), "-v", "error", "-i", str(path), "-aac_coder", "fast"]
    subprocess.run([*encode, str(folder / "day.m4a")], check=True)
    _, _, compressed = best("60 min of m4a", 1, "passes", folder / "day.m4a")
    is_small = peak_mib < MOST_MIB and growth <= MOST_GROWTH_MIB
    return ratio <= MOST_RATIO and is_small and count == compressed == 60 // MINUTES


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
    parser.add_argument("--seeds", type=int, nargs=2, default=(3000, 3020), metavar=("FROM", "TO"))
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
