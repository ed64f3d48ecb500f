#!/usr/bin/env python3
"""Usage: peers.py WORDMARK CORPUS

Holds the assembler to two outside references. Each source must load exactly as it does when IBM's
Autocoder, run on Wordmark, assembles it; and each sample must print on SIMH what it prints here.
"""
import re
import subprocess
import sys
import tempfile
from pathlib import Path

TOP = Path(__file__).resolve().parent.parent
WORDMARK, CORPUS = (Path(word).resolve() for word in sys.argv[1:3])
SYSTEM_TAPE = CORPUS / "media/autocoder-system.tap"


def wordmark(*words: object, typed: str = "") -> str:
    result = subprocess.run([WORDMARK, *map(str, words)], input=typed, capture_output=True, text=True, check=False)
    assert result.returncode == 0, result.stderr + result.stdout
    return result.stdout


def extract_library(folder: Path) -> None:
    """The macros on IBM's system tape, each as a file."""
    dump = wordmark("tape", "dump", "--file=1", "--frames", SYSTEM_TAPE)
    macro = None
    for record in re.findall(r"^ +1  (.*)", dump, re.MULTILINE)[1:]:
        line = record.replace("~", "").replace("^", " ")[:72]
        if line[15:20] == "HEADR":
            macro = folder / f"{line[5:15].strip()}.mac"
        assert macro
        with macro.open("a") as file:
            print(line, file=file)


def as_loaded(deck: Path, start: str) -> list[str]:
    shown = wordmark("debug", "--encoding=simh-new", deck, typed=f"break {start}\nload\necho core\nexamine 81-15999\n")
    assert "Breakpoint 1 (" in shown, shown
    return shown.split("core\n", 1)[1].splitlines()


def agrees_with_ibm(source: Path, folder: Path) -> None:
    extract_library(folder)
    scratch = [f"--tape={unit}={folder}/{unit}.tap" for unit in (4, 5, 6)]
    listing = wordmark("run", "--tape-load", f"--tape=1={SYSTEM_TAPE},ro", *scratch, "--encoding=simh-new",
                       f"--punch={folder}/ibm.cd", source)
    assert not re.search("BAD STATEMENT|###|MACRO ERROR", listing), listing
    labels = wordmark("asm", "-I", folder, "-o", folder / "ours.cd", "-l", "-", source)
    start = re.findall(r"END  (\w+)", source.read_text())[-1]
    address = re.findall(rf"^{start} +(\d+)", labels, re.MULTILINE)[0]
    theirs, ours = as_loaded(folder / "ibm.cd", address), as_loaded(folder / "ours.cd", address)
    assert theirs == ours, next(f"\nIBM  {a}\nours {b}" for a, b in zip(theirs, ours) if a != b)


def runs_on_simh(sample: Path, folder: Path) -> None:
    """A deck as it is; a source by way of a boot tape."""
    if sample.suffix == ".cd":
        commands = [f"attach -r cdr {sample}", "boot cdr"]
    else:
        wordmark("asm", "--tape", folder / "boot.tap", sample)
        commands = [f"attach -r mt1 {folder}/boot.tap", "boot mt1"]
    (folder / "simh.ini").write_text("\n".join([f"attach lpt {folder}/print", *commands, "quit", ""]))
    subprocess.run(["timeout", "-s", "KILL", "10", "i1401", folder / "simh.ini"], stdin=subprocess.DEVNULL,
                   capture_output=True, check=True)
    theirs, ours = ((path.read_text().split()) for path in (folder / "print", sample.with_suffix(".print")))
    assert theirs == ours, f"SIMH printed {theirs[:20]}"


def main() -> int:
    sources = sorted([*CORPUS.glob("programs/*.s"), *TOP.glob("tests/autocoder/*.s")])
    samples = [TOP / f"cards/{name}.cd" for name in ("hello", "lister", "mandelbrot", "pi", "powers", "primes")]
    cases = [(agrees_with_ibm, path) for path in sources] + [(runs_on_simh, path) for path in [*samples, TOP / "cards/primes.s"]]
    failed = 0
    for check, path in cases:
        with tempfile.TemporaryDirectory() as folder:
            try:
                check(path, Path(folder))
                print("ok  ", path.name, check.__name__)
            except AssertionError as error:
                failed += 1
                print("FAIL", path.name, check.__name__, error)
    print(f"peers: {len(cases) - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
