#!/usr/bin/env python3
"""Usage: bench.py BUILD_FOLDER [PART...]. Prints the figures of docs/performance.md."""
import json
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import panel

HERE = Path(__file__).resolve().parent
CARDS = HERE.parent.parent / "cards"
WORDMARK = str(Path(sys.argv[1]).resolve() / "wordmark")
RUNS = 5
SIMH = ["timeout", "-s", "KILL", "120", "i1401"]


def seconds(*command: object, typed: str = "") -> float:
    began = time.perf_counter()
    subprocess.run(
        [*map(str, command)],
        input=typed,
        text=True,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        check=True,
    )
    return time.perf_counter() - began


def seconds_and_megabytes(folder: Path, *command: object) -> str:
    """GNU time is small, where a child of Python would be charged with Python's memory."""
    taken = seconds("time", "-o", folder / "peak", "-f", "%M", *command)
    return f"{taken:.2f} s, {int((folder / 'peak').read_text()) / 1024:.1f} MB"


def deck_of(source: Path, folder: Path) -> Path:
    deck = folder / f"{source.stem}.cd"
    seconds(WORDMARK, "asm", "-o", deck, source)
    return deck


def numbered_cards(count: int) -> str:
    return "".join(f"CARD {n:075}\n" for n in range(count))


def engines(folder: Path) -> None:
    print(
        f"{'':12}{'fast':>10}{'debug':>10}{'portable':>10}{'cycle':>10}{'SIMH':>10}{'speed-up':>10}"
    )
    (folder / "carriage").write_text("1,0\n(65)\n")  # as SIMH has it, with no overflow
    listing = folder / "listing.cd"
    listing.write_text((CARDS / "lister.cd").read_text() + numbered_cards(300_000))
    for deck in [*(deck_of(source, folder) for source in sorted(HERE.glob("*.s"))), listing]:
        tape, ours, theirs = folder / "tape", folder / "ours", folder / "theirs"
        (folder / "simh.ini").write_text(
            f"att -r cdr {deck}\natt lpt {theirs}\natt mt2 {tape}\nboot cdr\nquit\n"
        )
        job: list[object] = [
            f"--tape=2={tape}",
            "--reel=endless",
            f"--carriage={folder}/carriage",
            f"--print={ours}",
            deck,
        ]
        commands: list[list[object]] = [
            [WORDMARK, "run", *job],
            [WORDMARK, "debug", *job],
            [WORDMARK, "run", "--engine=portable", *job],
            [WORDMARK, "run", "--engine=cycle", *job],
            [*SIMH, folder / "simh.ini"],
        ]
        rounds: list[list[float]] = []
        for _ in range(RUNS):
            rounds.append([])
            for command in commands:
                tape.unlink(missing_ok=True)
                theirs.unlink(missing_ok=True)
                rounds[-1].append(seconds(*command, typed="load\n" if "debug" in command else ""))
        assert (
            ours.read_text().split() == theirs.read_text().split()
        ), f"{deck.name}: SIMH printed something else"
        medians = "".join(f"{statistics.median(column):10.3f}" for column in zip(*rounds))
        print(
            f"{deck.stem:12}{medians}{statistics.median(r[-1] / r[0] for r in rounds):10.1f}",
            flush=True,
        )


def starting(folder: Path) -> None:
    command = [WORDMARK, "run", CARDS / "hello.cd"]
    print(
        f"one card: {statistics.median(seconds(*command) for _ in range(200)) * 1e3:.2f} ms;",
        seconds_and_megabytes(folder, *command).split(", ")[1],
    )


def short_jobs(folder: Path) -> None:
    """SIMH is timed without `timeout`, which would be a large part of so short a job."""
    listing = folder / "listing.cd"
    listing.write_text((CARDS / "lister.cd").read_text() + numbered_cards(20_000))
    ours, theirs = folder / "ours", folder / "theirs"
    for deck in [*(CARDS / f"{name}.cd" for name in ("hello", "mandelbrot", "pi")), listing]:
        (folder / "simh.ini").write_text(f"att -r cdr {deck}\natt lpt {theirs}\nboot cdr\nquit\n")
        seconds(*SIMH, folder / "simh.ini")  # to be sure that it ends
        pairs = []
        for _ in range(31):
            ours.unlink(missing_ok=True)
            theirs.unlink()
            taken = seconds(WORDMARK, "run", f"--print={ours}", deck)
            pairs.append((taken, seconds(SIMH[-1], folder / "simh.ini")))
        here, there = (statistics.median(side) * 1e3 for side in zip(*pairs))
        print(f"{deck.stem}: {here:.1f} ms, and {there:.1f} ms on SIMH")


def watching(folder: Path) -> None:
    """The table that is being sorted lies between the two watchpoints that are far apart."""
    source = HERE / "sorting.s"
    scripts = [f"watch 14999\nwatch {other}\nload\n" for other in (15000, 320)]
    rounds = [[seconds(WORDMARK, "debug", source, typed=s) for s in scripts] for _ in range(RUNS)]
    near, far = map(statistics.median, zip(*rounds))
    print(f"two watchpoints: {near:.2f} s side by side, and {far:.2f} s far apart")
    job: list[object] = ["run", "--warn", f"--report={folder}/report", source]
    taken = statistics.median(seconds(WORDMARK, *job) for _ in range(3))
    cycles = json.loads((folder / "report").read_text())["cycles"]
    print(f"--warn: {cycles / taken / 1e6:.0f} million cycles a second")


def going_back(folder: Path) -> None:
    (folder / "long.s").write_text((HERE / "sorting.s").read_text().replace("@400@", "@800@"))
    command = [WORDMARK, "debug", "--print", "/dev/null", str(folder / "long.s")]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    ) as console:
        assert console.stdin and console.stdout
        waits = []
        for line in ["load", *["back 30011"] * 20, "who mark 87", "history"]:
            began = time.perf_counter()
            print(line, "echo done", sep="\n", file=console.stdin, flush=True)
            answer = list(iter(console.stdout.readline, "done\n"))
            waits.append(time.perf_counter() - began)
    print(
        f"back: at most {max(waits[1:21]) * 1e3:.1f} ms;",
        f"searching it all: {waits[21]:.2f} s. {answer[0]}",
        end="",
    )


def sizes(folder: Path) -> None:
    for count in (100_000, 1_000_000):
        (folder / "data.cd").write_text(numbered_cards(count))
        print(
            f"{count:,} cards:",
            seconds_and_megabytes(folder, WORDMARK, "run", CARDS / "lister.cd", folder / "data.cd"),
        )
    for count in (240_000, 2_400_000):
        (folder / "long.s").write_text(
            (HERE / "reels.s").read_text().replace("0250000", f"{count:07}")
        )
        (folder / "long").unlink(missing_ok=True)
        used = seconds_and_megabytes(
            folder, WORDMARK, "run", f"--tape=2={folder}/long", "--reel=endless", folder / "long.s"
        )
        print(
            f"a tape of {(folder / 'long').stat().st_size / 1e6:.0f} MB, written and read: {used}"
        )
    for count in (10_000, 90_000):
        overlay = "".join(
            f"L{{0:03}}{n:02}\tA\t+{n},L{{0:03}}{n // 2:02}+3\tremark\n" for n in range(98)
        )
        lines = "".join(f"\tORG\t400\n{overlay.format(n)}\tEX\t400\n" for n in range(count // 100))
        (folder / "long.s").write_text(lines + "\tEND\t400\n")
        taken = statistics.median(seconds(WORDMARK, "asm", folder / "long.s") for _ in range(RUNS))
        print(f"assembling {count:,} lines: {taken * 1e3:.0f} ms")


def grading(folder: Path) -> None:
    """Three in ten of the class go wrong, each in one of the usual ways."""
    right = (CARDS / "lister.s").read_text()
    wrong = [
        (CARDS / "powers.s").read_text(),
        "GO\tA\tONE,SUM\n\tB\tGO\nONE\tDCW\t1\nSUM\tDCW\t#9\n\tEND\tGO\n",
        "GO\tW\n\tB\tGO\n\tNOP\n\tEND\tGO\n",
        "GO\tB\tNOWHERE\n\tEND\tGO\n",
        "GO\tB\t9000\n\tNOP\n\tEND\tGO\n",
        (CARDS / "nim.s").read_text(),
    ]
    tests, students = folder / "tests", folder / "class"
    tests.mkdir()
    (folder / "answer.s").write_text(re.sub(r"(?s)(\sEND\s[^\n]*\n).*", r"\1", right))
    for n in range(5):
        (tests / f"{n}.cd").write_text(numbered_cards(20 * (n + 1)))
        seconds(
            WORDMARK, "run", f"--print={tests}/{n}.print", folder / "answer.s", tests / f"{n}.cd"
        )
    for n, source in enumerate([*wrong, *[right] * 14] * 10):
        (students / f"{n:03}").mkdir(parents=True)
        (students / f"{n:03}" / "list.s").write_text(source)
    command = [WORDMARK, "grade", f"--tests={tests}", str(students)]
    times = []
    used = -sum(os.times()[2:4])
    for _ in range(RUNS):
        began = time.perf_counter()
        table = subprocess.run(command, capture_output=True, text=True).stdout
        times.append(time.perf_counter() - began)
        assert table.endswith("140 of 200 submissions passed every test.\n"), table
    used += sum(os.times()[2:4])
    print(
        f"grading 200 submissions on 5 tests: {statistics.median(times):.2f} s (target: 10 s),",
        f"using {used / RUNS:.2f} s of processor time",
    )


def window(folder: Path) -> None:
    panel.report(WORDMARK, deck_of(HERE / "sorting.s", folder))


def main() -> None:
    for part in (engines, starting, short_jobs, watching, going_back, sizes, grading, window):
        if part.__name__ in sys.argv[2:] or len(sys.argv) == 2:
            with tempfile.TemporaryDirectory() as folder:
                part(Path(folder))


if __name__ == "__main__":
    main()
