package jares.io.hdf5;

import jares.io.binary.TableContent;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/** The files that {@code make_fixtures.py} wrote. Three are named for h5py's {@code libver}. */
final class Hdf5Fixtures {
  private Hdf5Fixtures() {}

  /** The values of every dataset in the groups columns and cubes. */
  static double[] roots() {
    return IntStream.range(0, 120).mapToDouble(i -> Math.sqrt(Math.min(i, 70))).toArray();
  }

  static Path path(String name) {
    return Path.of("src/test/resources/jares/io/hdf5", name + ".h5.gz");
  }

  static TableContent cells(String name, String key) {
    return new TableContent(path(name), key);
  }

  static byte[] unpacked(String name) throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(path(name)))) {
      return in.readAllBytes();
    }
  }
}
