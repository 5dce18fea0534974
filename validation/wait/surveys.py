"""The surveys of wait.py. Each function writes its files once, and returns what `jares analyse` needs."""

import shutil
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from astropy.coordinates import SkyCoord
from astropy.table import Table

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent


@dataclass(frozen=True)
class Survey:
    """Tables of galaxies, one of randoms for each, and further options."""

    galaxies: list[Path]
    randoms: list[Path]
    options: tuple[str, ...] = ()

    def arguments(self) -> list[str]:
        randoms = [word for path in self.randoms for word in ("--randoms", str(path))]
        return [*map(str, self.galaxies), *randoms, *self.options]


@dataclass(frozen=True)
class Maker:
    """Writes surveys into `folder`, from the public files in `data`."""

    data: Path
    folder: Path

    def mock(self, name: str, ini: Path, *options: str) -> Survey:
        """A Zel'dovich mock with ten randoms for each galaxy, as FITS."""
        galaxies, randoms = self.folder / f"{name}.fits", self.folder / f"{name}-randoms.fits"
        if not randoms.exists():
            link, out = self.folder / "data", self.folder / f"{name}-mock"
            if not link.is_symlink():
                link.symlink_to(self.data)
            command = [ROOT / "mpi/jares", "mock", ini, "--zeldovich", "--randoms", "10", "--force", "--out", out]
            subprocess.run([*command, *options], cwd=self.folder, check=True, stdout=subprocess.DEVNULL)
            for source, target in ("mock_catalog_0.csv", galaxies), ("mock_randoms_0.csv", randoms):
                table = Table.read(out / source, format="ascii.csv")
                table.rename_columns(table.colnames, [column.split("[")[0].upper() for column in table.colnames])
                write(table, target)
            shutil.rmtree(out)
        return Survey([galaxies], [randoms])

    def cmass(self, *caps: str) -> Survey:
        parts = [self.mock(f"cmass-{cap}", HERE / f"cmass-{cap}.ini", "--refine", "2") for cap in caps]
        return Survey([part.galaxies[0] for part in parts], [part.randoms[0] for part in parts])

    def quasars(self) -> Survey:
        """A random takes a quasar's distance from the centre of its rosette, at any angle, and another's redshift."""
        galaxies = [self.data / f"desi_edr/QSO_{cap}_clustering.dat.fits" for cap in "NS"]
        randoms = [self.folder / f"quasars-{cap}-randoms.fits" for cap in "NS"]
        random = np.random.default_rng(1)
        for source, target in zip(galaxies, randoms):
            if target.exists():
                continue
            quasars = Table.read(source)
            places = SkyCoord(np.array(quasars["RA"]), np.array(quasars["DEC"]), unit="deg")
            vectors, rosette = places.cartesian.xyz.value.T, np.array(quasars["ROSETTE_NUMBER"])
            means = {number: vectors[rosette == number].mean(0) for number in set(rosette)}
            x, y, z = np.transpose([means[number] for number in rosette])
            centres = SkyCoord(np.arctan2(y, x), np.arctan2(z, np.hypot(x, y)), unit="rad")
            pick = random.integers(len(quasars), size=30 * len(quasars))
            points = centres[pick].directional_offset_by(
                random.uniform(0, 2 * np.pi, len(pick)), centres.separation(places)[pick]
            )
            columns = dict(RA=points.ra.deg, DEC=points.dec.deg, Z=random.choice(np.array(quasars["Z"]), len(pick)))
            write(Table(dict(columns, WEIGHT=np.array(quasars["WEIGHT"])[pick])), target)
        return Survey(galaxies, randoms, ("--weight", "WEIGHT", "--zmin", "0.8", "--zmax", "2.1"))

    def lens(self, low: str, high: str) -> Survey:
        galaxies, randoms = (self.data / f"2dflens/2dflens_kidss_{part}.pqt" for part in ("data", "rand_5x"))
        return Survey([galaxies], [randoms], ("--weight", "1", "--zmin", low, "--zmax", high))

    def mr19(self) -> Survey:
        randoms = self.folder / "mr19-randoms.txt"
        if not randoms.exists():
            source = self.data / "mr19_mock/Mr19_randoms_northonly.rdcz.ff"
            randoms.write_bytes(subprocess.check_output([sys.executable, HERE.parent / "fortran_columns.py", source]))
        cosmology = [f"--set=cosmology.{key}" for key in "omega_m=0.25 omega_b=0.04 h100=0.7 sigma8=0.8 n_s=1".split()]
        options = ("--weight", "1", "--columns", "ra=1, dec=2, cz=3", *cosmology)
        return Survey([self.data / "mr19_mock/Mr19_mock_northonly.rdcz.dat"], [randoms], options)


def write(table: Table, target: Path) -> None:
    """A stopped run leaves no file that looks whole."""
    draft = target.with_suffix(".part")
    table.write(draft, format="fits", overwrite=True)
    draft.replace(target)


TUNED: dict[str, Callable[[Maker], Survey]] = {
    "shell": lambda maker: maker.mock("shell", ROOT / "config/growth.ini", "--weights"),
    "cmass-north": lambda maker: maker.cmass("north"),
    "cmass": lambda maker: maker.cmass("north", "south"),
    "flux-limited": lambda maker: maker.mock("flux-limited", HERE / "flux-limited.ini", "--refine", "2"),
    "quasars": Maker.quasars,
}

# No choice in jares may be made by looking at these.
UNTUNED: dict[str, Callable[[Maker], Survey]] = {
    "2dflens-low": lambda maker: maker.lens("0.15", "0.43"),
    "2dflens-high": lambda maker: maker.lens("0.43", "0.7"),
    "mr19": Maker.mr19,
    "eboss": lambda maker: maker.mock("eboss", HERE / "eboss.ini", "--refine", "2", "--shuffle-redshifts"),
}
