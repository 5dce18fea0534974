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
    return table().map(TableSource::file);
  }

  /** Empty for cubes, and with {@code dataformat = NONE}. */
  default Optional<TableSource> table() {
    return Optional.empty();
  }

  /** Cubes in an HDF5 file, used as they are. */
  record Cubes(Path file, String countsKey, String windowKey) implements CatalogueSource {}

  /** Galaxies with directions and redshifts. */
  sealed interface OnTheSky extends CatalogueSource {

    Coverage coverage();

    Cuts cuts();
  }

  /** Galaxies seen through a mask and a radial selection. */
  record Galaxies(Optional<TableSource> table, Coverage coverage, Radial radial, Cuts cuts)
      implements OnTheSky {}

  /**
   * Galaxies whose window is that of random points.
   *
   * @param coverage its mask only cuts both, where it is 0
   */
  record WithRandoms(Optional<TableSource> table, Coverage coverage, RandomFiles randoms, Cuts cuts)
      implements OnTheSky {}

  /**
   * The haloes of a periodic simulation, whose window is 1.
   *
   * @param table empty with {@code dataformat = NONE}
   */
  record Halos(Optional<TableSource> table, HaloCuts cuts) implements CatalogueSource {}
}
