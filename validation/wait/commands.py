#!/usr/bin/env python3
"""Times the other commands and the Java interface, on a small and a large survey that wait.py has analysed.

It prints CPU seconds on one thread. A chain takes 40 samples, from reading the survey on.
"""

import argparse
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

sys.dont_write_bytecode = True
from surveys import HERE, ROOT  # noqa: E402
from wait import OURS, measure  # noqa: E402

MOCKS = {"shell": ROOT / "config/growth.ini", "cmass-north": HERE / "cmass-north.ini"}
SAMPLES = 40


def commands(name: str, out: Path, scratch: Path) -> dict[str, list[object]]:
    analysis = out / f"{name}-{OURS}"
    ini, jares = analysis / "survey.ini", ROOT / "mpi/jares"
    jar = next(path for path in (ROOT / "target/jares.jar", ROOT / "lib/jares.jar") if path.exists())
    subprocess.run(["javac", "-cp", jar, "-d", scratch, HERE / "Steps.java"], check=True)
    shutil.copy(MOCKS[name], scratch / "mock.ini")
    (scratch / "data").symlink_to(out / "surveys/data")
    options: dict[str, list[object]] = {
        "mock": [scratch / "mock.ini", "--zeldovich", "--randoms", 10],
        "check": [ini],
        "fit": [analysis],
        "report": [analysis],
        "run": [ini, "--samples", SAMPLES],
    }
    found = {verb: [jares, verb, *own, "--threads", 1, "--out", scratch / verb] for verb, own in options.items()}
    java: list[object] = ["java", "--add-modules", "jdk.incubator.vector", "-cp", f"{jar}:{scratch}"]
    return found | {"api": [*java, "Steps", ini, SAMPLES]}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--out", type=Path, default=Path("validation-results/wait"), help="that of wait.py")
    out = parser.parse_args().out.resolve()
    failed = False
    print("survey", "command", "status", "cpu_s", sep="\t")
    for name in MOCKS:
        with tempfile.TemporaryDirectory(dir=out) as scratch:
            for verb, command in commands(name, out, Path(scratch)).items():
                result = measure([str(word) for word in command], out / f"{name}-{verb}.log")
                failed |= result["status"] != 0
                print(name, verb, result["status"], f"{result['cpu_s']:.1f}", sep="\t", flush=True)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
