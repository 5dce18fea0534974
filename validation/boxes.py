#!/usr/bin/env python3
"""Periodic boxes of Zel'dovich haloes, which share no code with jares. It needs NumPy.

growth:   boxes that are displaced along z, x and y must give their f sigma8.
spectrum: each band of the chains must be that of an interlaced estimate of the same points.
tracers:  the same for each of two tracers, and the second's bias must have honest errors.
modes:    many chains on each box, with a distant observer, must all find the same mode.

Finished boxes are kept in --out, so the same command continues.
"""
from __future__ import annotations

import argparse
import subprocess
import sys
from pathlib import Path

import numpy as np
from zeldovich import GROWTH_RATE, N_S, OMEGA_B, OMEGA_M, SIGMA8, Array, Box, H, Haloes, linear_power

JARES = Path(__file__).resolve().parent.parent / "mpi" / "jares"
USUAL_BOX = Box(32, 750 / 32)
BIAS, DENSITY = 1.6, 4e-4
PAIR = [Haloes(1.5, 1e-3, 3), Haloes(2, 4e-4, 3)]
LARGEST_DISPERSION = 8.0  # Mpc/h. The boxes' are spread evenly up to it, as the fit's prior allows.
LOWEST_PULL, HIGHEST_PULL = 0.8, 1.25
BURN_IN, SAMPLES = 50, 150
LOWEST_K, BANDS = 0.025, 5  # Those that are compared go up to 0.8 of the Nyquist wave number.
LARGEST_ERRORS = {1: 0.01, 2: 0.02}  # By the number of tracers.
HIGHEST_BIAS_PULL = 1.3
FARTHEST_CHAIN = 2.0  # Posterior sd between one chain's mean of a gamma and that of all.

INI = f"""[system]
k_edges = linear(0, 0.1, 6)
[run]
SIMULATION = true
[model]
redshift_space = true
fiducial_power = ../power.txt
[mcmc]
burn_in = {BURN_IN}
field_every = 0
sample_files = fields
[cosmology]
omega_m = {OMEGA_M}
omega_b = {OMEGA_B}
h100 = {H}
sigma8 = {SIGMA8}
n_s = {N_S}
"""


def analyse(folder: Path, box: Box, catalogues: list[Array], *options: str) -> None:
    folder.mkdir(exist_ok=True)
    sections = ""
    for c, positions in enumerate(catalogues):
        np.savetxt(folder / f"haloes_{c}.txt", positions, "%.3f", header="x y z")
        sections += f"[catalog_{c}]\ndatafile = haloes_{c}.txt\nhalo_selection = none\n"
    (folder / "box.ini").write_text(INI + sections)
    keys = [f"system.N={box.voxels}", f"system.voxel_size={box.voxel_size}"]
    keys.append(f"run.NCAT={len(catalogues)}")
    settings = [f"--set={key}" for key in keys]
    jares("run", str(folder / "box.ini"), "--out", str(folder / "run"), *settings, *options)
    for table in folder.glob("haloes_*.txt"):
        table.unlink()


def read(table: Path) -> np.ndarray:
    return np.genfromtxt(table, names=True, dtype=None, encoding="utf-8", delimiter="\t")


def jares(*arguments: str) -> None:
    subprocess.run([JARES, *arguments, "--quiet", "--threads", "1"], check=True)


def growth(out: Path, count: int) -> bool:
    passed = True
    for axis in (2, 0, 1):
        name, found = "xyz"[axis], []
        for box in range(count):
            folder = out / f"{name}_{box}"
            table = folder / "run" / "fit" / "parameters.tsv"
            if not table.exists():
                dispersion = LARGEST_DISPERSION * (box + 0.5) / count
                sight = [] if name == "z" else ["--set", f"model.line_of_sight={name}"]
                haloes = USUAL_BOX.draw(1000 * axis + box, axis, [Haloes(BIAS, DENSITY, dispersion)])
                analyse(folder, USUAL_BOX, haloes, "--until-converged", *sight)
                jares("fit", str(folder / "run"), "--redshift", "0")
            row = read(table)[0]
            found.append((row["mean"], row["sd"]))
        mean, sd = np.array(found).T
        pulls = (mean - GROWTH_RATE * SIGMA8) / sd
        rms = float(np.sqrt(np.mean(pulls**2)))
        print(
            f"along {name}: f sigma8 = {mean.mean():.3f} for {GROWTH_RATE * SIGMA8:.3f},"
            f" sd {sd.mean():.3f}, mean pull {pulls.mean():.2f}, rms pull {rms:.2f}"
        )
        passed &= LOWEST_PULL <= rms <= HIGHEST_PULL
    return passed


def spectrum(out: Path, count: int, box: Box, kinds: list[Haloes]) -> bool:
    edges = np.linspace(LOWEST_K, 0.8 * np.pi / box.voxel_size, BANDS + 1)
    averaged = [kind.bias + GROWTH_RATE / 3 for kind in kinds]
    ours, theirs, biases = [], [], []
    for number in range(count):
        folder = out / f"spectrum_{len(kinds)}_{box.voxels}_{box.voxel_size:g}_{number}"
        if not (folder / "interlaced.npy").exists():
            haloes = box.draw(7000 + number, 2, kinds)
            keys = ["system.k_edges=" + ",".join(map(str, edges)), f"catalog_0.bias={averaged[0]}"]
            analyse(folder, box, haloes, "--until-converged", *[f"--set={key}" for key in keys])
            jares("report", str(folder / "run"))
            np.save(folder / "interlaced.npy", [box.interlaced(own, edges) for own in haloes])
        rows = read(folder / "run" / "report" / "multipoles.tsv")
        rows = rows[(rows["k"] > edges[0]) & (rows["k"] < edges[-1])]
        ours.append(rows["q50"].reshape(len(kinds), 2, BANDS))
        theirs.append(np.load(folder / "interlaced.npy"))
        parameters = read(folder / "run" / "report" / "parameters.tsv")
        biases.extend(parameters[parameters["parameter"] == "bias_1"][["mean", "sd"]].tolist())
    errors = (np.array(ours) - theirs) / np.mean(theirs, axis=0)[:, :1]
    mean, noise = 100 * errors.mean(axis=0), 100 * errors.std(axis=0) / np.sqrt(count)
    for c, band in np.ndindex(len(kinds), BANDS):
        print(
            f"catalog_{c}, k = {rows['k'][band]:.3f}:"
            f" P0 is {mean[c, 0, band]:+.2f} +- {noise[c, 0, band]:.2f}% off,"
            f" and P2 {mean[c, 1, band]:+.2f} +- {noise[c, 1, band]:.2f}% of P0"
        )
    passed = bool(abs(mean[:, 0]).max() < 100 * LARGEST_ERRORS[len(kinds)])
    return (not biases or has_honest_errors(np.array(biases), averaged[-1])) and passed


def has_honest_errors(biases: Array, truth: float) -> bool:
    mean, sd = biases.T
    rms = float(np.sqrt(np.mean(((mean - truth) / sd) ** 2)))
    print(f"bias_1 = {mean.mean():.3f} for {truth:.3f}, sd {sd.mean():.3f}, rms pull {rms:.2f}")
    return rms <= HIGHEST_BIAS_PULL


def modes(out: Path, count: int, chains: int) -> bool:
    corners = [f"--set=system.corner{axis}={at}" for axis, at in enumerate((0, 0, 100_000))]
    farthest = 0.0
    for box in range(count):
        run = out / f"distant_{box}" / "run"
        if not run.exists() or (run.parent / "haloes_0.txt").exists():
            length = ["--chains", str(chains), "--samples", str(BURN_IN + SAMPLES)]
            haloes = USUAL_BOX.draw(5000 + box, 2, [Haloes(BIAS, DENSITY, 3)])
            analyse(run.parent, USUAL_BOX, haloes, *length, *corners)
        names = (run / "chain_1" / "chain.paramnames").read_text().splitlines()
        columns = [2 + i for i, name in enumerate(names) if name.startswith("gamma_")]
        gammas = np.array(
            [np.loadtxt(table)[BURN_IN:, columns] for table in run.glob("chain_*/chain.txt")]
        )
        means = gammas.mean(axis=1)
        offsets = abs(means - np.median(means, axis=0)) / np.median(gammas.std(axis=1), axis=0)
        print(f"box {box}: the farthest of {len(gammas)} chains is {offsets.max():.2f} sd off")
        farthest = max(farthest, float(offsets.max()))
    return farthest < FARTHEST_CHAIN


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("study", choices=("growth", "spectrum", "tracers", "modes"))
    parser.add_argument("--out", type=Path, default=Path("boxes"), help="default: boxes")
    parser.add_argument("--mocks", type=int, help="default: 20 for each axis, or 10 for the others")
    parser.add_argument("--chains", type=int, default=20, help="on each box of modes; default: 20")
    parser.add_argument("--voxels", type=int, default=USUAL_BOX.voxels, help="for spectrum and tracers")
    parser.add_argument("--voxel-size", type=float, default=USUAL_BOX.voxel_size, help="likewise")
    options = parser.parse_args()
    options.out.mkdir(parents=True, exist_ok=True)
    np.savetxt(options.out / "power.txt", np.transpose(linear_power()), header="k P_lin")
    if options.study == "growth":
        return 0 if growth(options.out, options.mocks or 20) else 1
    if options.study != "modes":
        box = Box(options.voxels, options.voxel_size)
        kinds = PAIR if options.study == "tracers" else [Haloes(BIAS, DENSITY, 3)]
        return 0 if spectrum(options.out, options.mocks or 10, box, kinds) else 1
    return 0 if modes(options.out, options.mocks or 10, options.chains) else 1


if __name__ == "__main__":
    sys.exit(main())
