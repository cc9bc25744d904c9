"""Times a 24 h log in this checkout and in another, such as the last release: `logs.py FOLDER`."""

import argparse
import math
import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).parents[1]
REPEATS = 3
# Prints the processor seconds of reading alone, and of the whole answer.
_TIMED = """
import asyncio, sys, time, numpy
from calc.audio.files import FileRecording
from calc.calculators.passes import passes
from calc.reading.log_files import read_log
start = time.process_time()
asyncio.run(read_log(FileRecording(sys.argv[1])))
read = time.process_time()
found = passes(recording=sys.argv[1]).values["passes"]
print(read - start, time.process_time() - read, found)
"""


def write_log(path: Path, lines_a_second: int) -> None:
    """A pass every five minutes over a wavering background."""
    seeded, slow, kept = random.Random(1), 10**4.2, math.exp(-1 / lines_a_second)
    with path.open("w") as file:
        file.write("Date,Time,LAeq,LASmax,LAFmax\n")
        for line in range(86_400 * lines_a_second):
            minutes, seconds = divmod(time_s := line / lines_a_second, 60)
            power = (
                10 ** seeded.gauss(4.2, 0.05) + 10**7.5 / (1 + (time_s % 300 / 4 - 37) ** 2) ** 2
            )
            slow = kept * slow + (1 - kept) * power
            mean, most = 10 * math.log10(power), 10 * math.log10(slow)
            clock = f"{minutes // 60:02.0f}:{minutes % 60:02.0f}:{seconds:04.1f}"
            file.write(f"2026-05-14,{clock},{mean:.1f},{most:.1f},{mean + 0.4:.1f}\n")


def timed(checkout: Path, log: Path) -> list[float]:
    command = [sys.executable, "-c", _TIMED, str(log)]
    environment = os.environ | {"PYTHONPATH": str(checkout.resolve())}
    printed = subprocess.check_output(command, cwd=log.parent, env=environment)
    return [float(each) for each in printed.split()]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("baseline", type=Path, metavar="FOLDER")
    checkouts = {"baseline": parser.parse_args().baseline, "this one": ROOT}
    is_slower = False
    with tempfile.TemporaryDirectory() as folder:
        for lines_a_second in (1, 10):
            write_log(log := Path(folder) / "day.csv", lines_a_second)
            rounds = [[timed(each, log) for each in checkouts.values()] for _ in range(REPEATS)]
            best = [list(map(min, *runs)) for runs in zip(*rounds, strict=True)]
            for name, (read_s, whole_s, count) in zip(checkouts, best, strict=True):
                said = f"reading {read_s:.2f} s, in all {whole_s:.2f} s, {count:.0f} passes"
                print(f"{lines_a_second:2} Hz, {name}: {said}")
            is_slower |= best[1][1] > best[0][1]
    return int(is_slower)


if __name__ == "__main__":
    sys.exit(main())
