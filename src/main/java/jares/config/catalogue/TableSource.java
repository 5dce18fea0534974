package jares.config.catalogue;

import jares.base.Doubts;
import jares.cosmology.CosmologicalParameters;
import jares.io.table.Arithmetic;
import jares.sky.Equinox;
import jares.sky.position.AngleUnit;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A file of galaxies or haloes, and how to read it.
 *
 * @param dataKey which of the file's tables, if it has several
 * @param columns as written, for instance {@code ra=RA, dec=DEC, z=3}
 * @param select as written, for instance {@code ZoA == 0, Z < 0.7}
 * @param weight the formula of a weight key; without one, {@code columns} or the header decides
 * @param totalWeight a column that stands for that formula, if the table has it
 * @param cosmology what gives Cartesian positions their redshifts
 */
public record TableSource(
    Path file,
    Format format,
    Optional<String> dataKey,
    Optional<String> columns,
    Optional<AngleUnit> angleUnit,
    Optional<Equinox> equinox,
    Optional<String> select,
    Optional<Arithmetic> weight,
    Optional<String> totalWeight,
    Doubts doubts,
    CosmologicalParameters cosmology) {
  /** The values of {@code dataformat}. A table is never {@code GRID} or {@code NONE}. */
  public enum Format {
    AUTO,
    TXT,
    CSV,
    FITS,
    HDF5,
    PARQUET,
    VOTABLE,
    ECSV,
    IPAC,
    CDS,
    MRT,
    TSV,
    GRID,
    NONE
  }
}
