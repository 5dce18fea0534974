package jares.store.checkpoint;

import jares.base.InputException;
import jares.io.hdf5.Hdf5Content;
import jares.io.hdf5.Hdf5Reader;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Which state of which chain a checkpoint holds.
 *
 * @param chain the {@link Provenance#fingerprint} of the chain
 * @param iteration the length of the chain
 * @param seed the configuration's seed when the chain was started or last reseeded
 */
public record CheckpointHeader(String chain, long iteration, long seed) {
  static CheckpointHeader read(Hdf5Reader file) {
    String seed = file.text("seed");
    try {
      return new CheckpointHeader(
          file.text("chain"), file.integer("iteration"), Long.parseLong(seed));
    } catch (NumberFormatException e) {
      throw new InputException("its seed is damaged", e);
    }
  }

  static CheckpointHeader read(Path path) {
    try (Hdf5Reader file = Hdf5Reader.open(path)) {
      return read(file);
    }
  }

  /** Empty if the file is missing or plainly damaged. Its checksum is not verified. */
  public static Optional<CheckpointHeader> peek(Path path) {
    try {
      return Optional.of(read(path));
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  void addTo(Hdf5Content content) {
    content.text("chain", chain).longs("iteration", iteration).text("seed", Long.toString(seed));
  }

  void addTo(Checksum checksum) {
    checksum.add(chain + " " + iteration + " " + seed, 0);
  }
}
