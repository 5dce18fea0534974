package jares.config.catalogue;

import java.nio.file.Path;
import java.util.Optional;

/**
 * A file of galaxies or haloes, and how to read it.
 *
 * @param dataKey the HDF5 dataset or group, or the FITS extension
 * @param columns as written, for instance {@code ra=RA, dec=DEC, z=3}
 * @param select as written, for instance {@code ZoA == 0, Z < 0.7}
 */
public record TableSource(
    Path file,
    Format format,
    Optional<String> dataKey,
    Optional<String> columns,
    Optional<AngleUnit> angleUnit,
    Optional<String> select) {
  /** The values of {@code dataformat}. A table is never {@code GRID} or {@code NONE}. */
  public enum Format {
    AUTO,
    TXT,
    CSV,
    FITS,
    HDF5,
    GRID,
    NONE
  }

  /** The unit of longitudes and latitudes. */
  public enum AngleUnit {
    DEG,
    RAD
  }
}
