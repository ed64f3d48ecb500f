"""Times the cases marked `bench` here and on SIMH, run for run. Both must be right."""
import statistics
import time
from dataclasses import replace

from cases import CASES, Case, arguments, decks_of, tiers
from harness import Missing, Trial, digest

RUNS = 5
ENGINES = ["fast", "portable"]
TIERS = ["native code", "interpreter", "cycle engine"]


def simh_commands(trial: Trial, case: Case) -> list[str]:
    (trial.folder / "deck").write_bytes(
        b"".join(deck.read_bytes() for deck in decks_of(trial, case))
    )
    tapes = [f"attach mt{unit} {unit}.tap" for unit in case.get("tapes", {})]
    starts = ["go"] * ("--start=1" in case.get("options", []))
    return ["attach -r cdr deck", "attach lpt print", *tapes, "boot cdr", *starts]


def clear_outputs(trial: Trial) -> None:
    for path in [*trial.folder.glob("*.tap"), trial.folder / "print"]:
        path.unlink(missing_ok=True)


def time_case(trial: Trial, case: Case) -> list[list[float]]:
    """Each round has the seconds for the engines, and then for SIMH."""
    words, commands = arguments(trial, case), simh_commands(trial, case)

    def seconds(engine: str) -> float:
        clear_outputs(trial)
        began = time.perf_counter()
        if engine == "SIMH":
            trial.simh(commands)
        else:
            replace(trial, engine=engine).output("run", *words)
        taken = time.perf_counter() - began
        assert digest(trial.folder / "print") == case["print"], f"wrong answer from {engine}"
        return taken

    return [[seconds(engine) for engine in [*ENGINES, "SIMH"]] for _ in range(RUNS)]


def shares(trial: Trial, case: Case) -> str:
    """Gives each tier's share of the cycles, and then the reasons for the cycle engine's."""
    clear_outputs(trial)
    cycles = tiers(trial, case)
    total = sum(cycles[tier] for tier in TIERS)
    reasons = ", ".join(f"{count:,} {why}" for why, count in cycles.items() if why not in TIERS)
    return "".join(f"{cycles[tier] / total:14.2%}" for tier in TIERS) + f"  {reasons}"


def report_group(trial: Trial, group: str) -> None:
    times = "".join(f"{name:>10}" for name in [*ENGINES, "SIMH"])
    print(f"{group:14}{times}{'speed-ups':>20}" + "".join(f"{tier:>14}" for tier in TIERS))
    speed_ups = []
    for name, case in CASES.items():
        if case.get("bench") != group:
            continue
        try:
            *ours, theirs = zip(*time_case(trial, case))
        except Missing as missing:
            print(f"{name:14}skipped: needs {missing}")
            continue
        speed_ups.append([statistics.median(b / a for a, b in zip(each, theirs)) for each in ours])
        times = "".join(f"{statistics.median(each):10.3f}" for each in [*ours, theirs])
        ratios = "".join(f"{ratio:10.1f}" for ratio in speed_ups[-1])
        print(f"{name:14}{times}{ratios}{shares(trial, case)}", flush=True)
    for engine, each in zip(ENGINES, zip(*speed_ups)):
        mean = statistics.geometric_mean(each)
        print(f"{engine}: geometric mean {mean:.1f}, worst {min(each):.1f}")


def report(trial: Trial) -> None:
    for group in dict.fromkeys(case["bench"] for case in CASES.values() if "bench" in case):
        report_group(trial, group)
