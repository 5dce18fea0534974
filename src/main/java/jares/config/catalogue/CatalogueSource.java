package jares.config.catalogue;

import java.nio.file.Path;
import java.util.Optional;

/** Where a catalogue's counts and window come from. */
public sealed interface CatalogueSource {
  /** False with {@code dataformat = NONE}. */
  default boolean hasData() {
    return dataFile().isPresent();
  }

  default Optional<Path> dataFile() {
    if (this instanceof Cubes cubes) {
      return Optional.of(cubes.file());
    }
    return (this instanceof Galaxies galaxies ? galaxies.table() : ((Halos) this).table())
        .map(TableSource::file);
  }

  /** Cubes in an HDF5 file, used as they are. */
  record Cubes(Path file, String countsKey, String windowKey) implements CatalogueSource {}

  /**
   * Galaxies seen through a mask and a radial selection.
   *
   * @param table empty with {@code dataformat = NONE}
   */
  record Galaxies(Optional<TableSource> table, Coverage coverage, Radial radial, Cuts cuts)
      implements CatalogueSource {}

  /**
   * The haloes of a periodic simulation, whose window is 1.
   *
   * @param table empty with {@code dataformat = NONE}
   */
  record Halos(Optional<TableSource> table, HaloCuts cuts) implements CatalogueSource {}
}
