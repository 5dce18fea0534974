"""Writes the tables in this folder with h5py and astropy, as users' files are written."""

from pathlib import Path

import h5py
import numpy as np
from astropy.coordinates import FK4, SkyCoord
from astropy.io import fits
from astropy.table import MaskedColumn, Table

HERE = Path(__file__).parent
RA = np.array([0.0, 150.25, 359.5])
DEC = np.array([90.0, -20.5, 0.0])
Z = np.array([0.1, 0.25, np.nan], dtype="f4")
NAMES = np.array(["GALAXY", "QSO", "GALAXY"], dtype="S8")
GOOD = np.array([True, False, True])
IDS = np.array([1, 2, 2**63 + 5], dtype="u8")


def write_hdf5() -> None:
    columns = {"RA": RA, "DEC": DEC, "Z": Z, "class": NAMES, "good": GOOD, "id": IDS}
    columns["byte"] = np.array([0, 7, 255], dtype="u1")
    with h5py.File(HERE / "columns.h5", "w", userblock_size=512) as file:
        for name, values in columns.items():
            file[name] = values
        file["RA"].attrs["unit"] = "deg"
    with h5py.File(HERE / "compound.h5", "w") as file:
        table = np.zeros(3, [(n, v.dtype) for n, v in columns.items()] + [("flux", ">f4", 2)])
        for name, values in columns.items():
            table[name] = values
        file.create_dataset("survey/galaxies", data=table, compression="gzip", chunks=(2,))
        file["original"] = np.rec.fromarrays(
            [IDS, np.radians(RA), np.radians(DEC), [9.0] * 3, [11.0, 12.0, 13.0], [-20.0] * 3]
            + [Z.astype("f8"), [1.0, 2.0, 0.5]],
            names="id,phi,theta,zo,m,M_abs,z,w",
        )
        halo = [[1, 2], [1e12, 1e14], [0.2, 1.0], [0.03, 0.05], [1.0, 4.0], [2.0, 5.0], [3.0, 6.0]]
        file["haloes"] = np.rec.fromarrays(
            halo + [[0.0, 0.0]] * 3 + [[1.0, 3.0]],
            names="id,Mgal,radius,spin,posx,posy,posz,vx,vy,vz,w",
        )


def write_fits() -> None:
    binary = fits.BinTableHDU.from_columns(
        [
            fits.Column("flux", "2E", array=np.ones((3, 2))),
            fits.Column("bits", "11X", array=np.ones((3, 11), bool)),
            fits.Column("spectrum", "PE()", array=[[1.0], [1.0, 2.0], []]),
            fits.Column("RA", "D", unit="deg", array=RA),
            fits.Column("DEC", "D", array=DEC),
            fits.Column("Z", "E", array=Z),
            fits.Column("class", "8A", array=NAMES),
            fits.Column("good", "L", array=GOOD),
            fits.Column("id", "K", bzero=2**63, array=IDS),
            fits.Column("byte", "B", array=[0, 7, 255]),
            fits.Column("scaled", "I", null=-99, array=[4, -99, -6]),
        ],
        name="GALAXIES",
    )
    binary.header.update(TSCAL11=0.5, TZERO11=10.0)
    text = fits.TableHDU.from_columns(
        [fits.Column("RA", "D15.7", array=RA), fits.Column("DEC", "F7.2", array=DEC)], name="TEXT"
    )
    image = fits.PrimaryHDU(np.zeros((3, 5), "f4"))
    fits.HDUList([image, binary, text]).writeto(HERE / "tables.fits", overwrite=True)


def write_described() -> None:
    """One table in each format that describes its columns, and FITS cards that change a value."""
    redshifts = MaskedColumn([0.1, 0.25, 0.5], mask=[False, False, True], dtype="f4")
    table = Table(
        {"RA": RA, "DEC": DEC, "Z": redshifts, "class": NAMES.astype("U"), "byte": [0, 7, 255]},
        units={"RA": "deg", "DEC": "deg"},
    )
    table.write(HERE / "table.ecsv", overwrite=True)
    table.write(HERE / "masks.ecsv", overwrite=True, serialize_method="data_mask")
    table.write(HERE / "table.tbl", overwrite=True, format="ascii.ipac")
    double = Table(table, dtype=["f8", "f8", "f8", "U8", "i8"])  # The MRT writer needs that.
    double["Z"] = double["Z"].round(2)
    double.write(HERE / "table.mrt", overwrite=True, format="ascii.mrt")
    for form in ("tabledata", "binary", "binary2"):
        table.write(HERE / f"{form}.vot", overwrite=True, format="votable", tabledata_format=form)
    old = SkyCoord([150.25], [-20.5], unit="deg").transform_to(FK4(equinox="B1900"))
    for name in ("skycoord.ecsv", "skycoord.fits"):
        Table({"place": old, "z": [0.1]}).write(HERE / name, overwrite=True)
    fk4 = SkyCoord([150.25] * 2, [-20.5] * 2, unit="deg").fk4
    cards = fits.table_to_hdu(
        Table({"RA": fk4.ra.deg, "DEC": fk4.dec.deg, "CZ": [3000, 999], "id": IDS[:2]})
    )
    cards.header.update(RADESYS="FK4", EQUINOX=1950.0)
    cards.header.append(fits.Card.fromstring("TNULL3  =                +0999"))
    cards.writeto(HERE / "cards.fits", overwrite=True)


write_hdf5()
write_fits()
write_described()
