"""Runs the jobs of cases.toml, and compares what they print, punch and write."""
import json
import re
import tomllib
from pathlib import Path
from typing import Any

from harness import HERE, PROGRAMS, Trial, digest, each

Case = dict[str, Any]
CASES: dict[str, Case] = tomllib.loads((HERE / "cases.toml").read_text())


def decks_of(trial: Trial, case: Case) -> list[Path]:
    decks = []
    for name in case.get("decks", []):
        if not (PROGRAMS / name).exists():
            decks.append(trial.stored(name))
        elif name.endswith(".s") and "--tape-load" not in case.get("options", []):
            decks.append(trial.folder / "assembled.cd")
            trial.output("asm", "-o", decks[-1], PROGRAMS / name)
        else:
            decks.append(PROGRAMS / name)
    return decks


def arguments(trial: Trial, case: Case) -> list[object]:
    words: list[object] = [
        "--print=print",
        "--punch=punch",
        "--report=report",
        "--chain=full",
        f"--carriage={PROGRAMS}/plain.carriage",
        *case.get("options", []),
    ]
    for unit, tape in case.get("tapes", {}).items():
        words.append(
            f"--tape={unit}=" + (f"{unit}.tap" if tape == "scratch" else f"{trial.stored(tape)},ro")
        )
    if "script" in case:
        (trial.folder / "script").write_text("\n".join(case["script"]) + "\n")
        words.append("--script=script")
    return [*words, *decks_of(trial, case)]


def tiers(trial: Trial, case: Case) -> dict[str, int]:
    """Runs the job, and returns the cycles in each row of --tiers."""
    result = trial.run("run", "--tiers", *arguments(trial, case))
    assert result.returncode == 0, result.stderr
    rows = re.findall(r"^ *([a-z][A-Za-z ,]*?) +([\d,]+) +[\d.]+%$", result.stderr, re.MULTILINE)
    return {name: int(cycles.replace(",", "")) for name, cycles in rows}


def job(trial: Trial, case: Case) -> None:
    cycles = tiers(trial, case)
    if trial.engine != "cycle":
        fast = cycles["native code"] + cycles["interpreter"]
        slow = cycles["cycle engine"] - cycles.get("for a device or a halt", 0)
        assert slow * 100 < fast + slow, f"too much is left to the cycle engine: {cycles}"
    report = json.loads((trial.folder / "report").read_text())
    assert (report["stop"], report["i_star"]) == (case.get("stop", "halt"), case["i_star"]), report
    for output in {"print", "punch"} & case.keys():
        assert digest(trial.folder / output) == case[output], f"the {output} file differs"
    if "writes" in case:
        ours, theirs = (
            trial.output("tape", "dump", "--frames", tape)
            for tape in ("1.tap", trial.stored(case["writes"]))
        )
        assert ours == theirs, "the tape differs"


def spelling_is_found(trial: Trial, case: Case) -> None:
    """IBM's decks circulate in the old spelling, and must run with no --encoding."""
    decks = []
    for deck in decks_of(trial, case):
        decks.append(deck if deck.parent == PROGRAMS else Path(deck.name))
        if deck.parent != PROGRAMS:
            trial.output(
                "cards",
                "convert",
                "--encoding=simh-new",
                "--new-encoding=simh-old",
                deck,
                deck.name,
            )
    trial.output("run", "--report=report", "--tape=1=1.tap", *case.get("options", []), *decks)
    assert json.loads((trial.folder / "report").read_text())["i_star"] == case["i_star"]


IN_OLD_SPELLING = ["cpu-diagnostics", "sps-assemble", "autocoder-write-system-tape"]
CHECKS = [
    *each(job, CASES),
    *each(spelling_is_found, {name: CASES[name] for name in IN_OLD_SPELLING}),
]
