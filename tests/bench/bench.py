#!/usr/bin/env python3
"""Usage: bench.py BUILD_FOLDER. Measures the cycle engine on the powers deck, run without end."""
import json
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

import panel


def measure(command: list[str]) -> tuple[float, int]:
    """Seconds and peak kilobytes."""
    began = time.perf_counter()
    process = subprocess.Popen(command, stderr=subprocess.DEVNULL)
    usage = os.wait4(process.pid, 0)[2]
    return time.perf_counter() - began, usage.ru_maxrss


def main() -> None:
    build = Path(sys.argv[1])
    deck, report = build / "endless.cd", build / "bench.json"
    deck.write_text(Path("cards/powers.cd").read_text().replace("B352/", "B352 ").replace("10012\n", "1001N\n"))
    command = [str(build / "wordmark"), "run", "--max-cycles", "300000000", "--report", str(report), str(deck)]
    runs = [measure(command) for _ in range(5)]
    cycles = json.loads(report.read_text())["cycles"]
    print(f"cycle engine: {cycles / statistics.median(s for s, _ in runs) / 1e6:.0f} million cycles a second")
    command = [str(build / "wordmark"), "debug", "--print", "/dev/null", str(deck)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as console:
        assert console.stdin and console.stdout
        waits = []
        for line in ["step 100000000"] + ["back 30011"] * 20 + ["history"]:
            began = time.perf_counter()
            print(line, "echo done", sep="\n", file=console.stdin, flush=True)
            answer = list(iter(console.stdout.readline, "done\n"))
            waits.append(time.perf_counter() - began)
    print(f"back: at most {max(waits[1:]) * 1e3:.1f} ms. {answer[0]}")
    panel.report(str(build / "wordmark"), deck)


if __name__ == "__main__":
    main()
