#!/usr/bin/env python3
"""Times what users wait for: the CPU seconds of `jares analyse`, from a survey's files to a converged fit.

Each program runs on one thread. A result that the folder holds is kept, so the same command
carries on after a stop. It needs NumPy and astropy.
"""

import argparse
import csv
import json
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

sys.dont_write_bytecode = True
from surveys import ROOT, TUNED, UNTUNED, Maker, Survey  # noqa: E402

OURS = "jares"
COLUMNS = ["status", "cpu_s", "written_mb", "memory_mb", "samples", "fsigma8", "sd"]


def measure(command: list[str], log: Path) -> dict[str, float]:
    with log.open("w") as output:
        process = subprocess.Popen(command, stdout=output, stderr=subprocess.STDOUT)
        _, status, usage = os.wait4(process.pid, 0)
    return dict(
        status=os.waitstatus_to_exitcode(status),
        cpu_s=usage.ru_utime + usage.ru_stime,
        written_mb=usage.ru_oublock * 512 / 1e6,
        memory_mb=usage.ru_maxrss * 1024 / 1e6,
    )


def analyse(launcher: str, survey: Survey, out: Path, more: list[str]) -> dict[str, float]:
    shutil.rmtree(out, ignore_errors=True)
    command = [launcher, "analyse", *survey.arguments(), "--threads", "1", "--out", str(out), *more]
    if not any(option.startswith("--kmax") for option in command):
        command.append("--kmax=0.1")  # So that every release does the same work.
    result = measure(command, out.with_suffix(".log"))
    if result["status"] == 0:
        tables = [table.read_text().splitlines() for table in out.glob("**/chain_*/chain.txt")]
        result["samples"] = sum(not line.startswith("#") for lines in tables for line in lines)
        with (out / "fit/parameters.tsv").open() as table:
            growth = next(csv.DictReader(table, delimiter="\t"))
        result.update(fsigma8=float(growth["mean"]), sd=float(growth["sd"]))
    return result


def estimate(peer: str, survey: Survey, out: Path) -> dict[str, float]:
    """A peer takes one catalogue at a time."""
    parts = [
        measure([*shlex.split(peer), str(galaxies), str(randoms)], out.with_suffix(f".{number}.log"))
        for number, (galaxies, randoms) in enumerate(zip(survey.galaxies, survey.randoms))
    ]
    return dict(status=max(abs(part["status"]) for part in parts), cpu_s=sum(part["cpu_s"] for part in parts))


def named(text: str) -> tuple[str, str]:
    name, _, command = text.partition("=")
    if not (name.isidentifier() and command):
        raise argparse.ArgumentTypeError(f"{text}: give NAME=COMMAND, with a name of letters and digits")
    return name, command


def main() -> int:
    surveys = TUNED | UNTUNED
    parser = argparse.ArgumentParser(description=__doc__, epilog="Other options go to `jares analyse`.")
    parser.add_argument("--surveys", nargs="+", choices=surveys, default=list(surveys), metavar="NAME", help=", ".join(surveys))
    parser.add_argument("--data", type=Path, default=Path("data"), help="the public files; docs/performance.md lists them")
    parser.add_argument("--out", type=Path, default=Path("validation-results/wait"))
    parser.add_argument("--release", type=named, action="append", default=[], help="NAME=LAUNCHER of another jares")
    parser.add_argument("--peer", type=named, action="append", default=[], help="NAME=COMMAND that takes GALAXIES RANDOMS")
    parser.add_argument("--only", nargs="+", metavar="NAME", help=f"the programs to run; this one is {OURS}")
    given, more = parser.parse_known_args()
    out = given.out.resolve()
    (out / "surveys").mkdir(parents=True, exist_ok=True)
    maker = Maker(given.data.resolve(), out / "surveys")
    launchers = {OURS: str(ROOT / "mpi/jares"), **dict(given.release)}
    programs = launchers | dict(given.peer)
    failed = False
    print("survey", "program", *COLUMNS, "cpu_over_jares", sep="\t")
    for name in given.surveys:
        survey, ours = surveys[name](maker), float("nan")
        for program in given.only or programs:
            record = out / f"{name}-{program}.json"
            if record.exists():
                result = json.loads(record.read_text())
            elif program in launchers:
                result = analyse(programs[program], survey, record.with_suffix(""), more)
            else:
                result = estimate(programs[program], survey, record.with_suffix(""))
            if result["status"] == 0:
                record.write_text(json.dumps(result))
                ours = result["cpu_s"] if program == OURS else ours
            failed |= result["status"] != 0
            figures = [f"{result[column]:.4g}" if column in result else "" for column in COLUMNS]
            print(name, program, *figures, f"{result['cpu_s'] / ours:.3g}", sep="\t", flush=True)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
