package jares.mock;

import jares.io.text.TextLines;
import jares.random.RandomKey;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Gives each random the redshift, and any magnitude, of a galaxy that is picked at random, as BOSS
 * and DESI do.
 */
final class RedshiftShuffle implements UnaryOperator<String> {
  private final List<String> redshifts = new ArrayList<>();
  private final UniformRandomProvider random;

  /** Reads the galaxies' table. */
  RedshiftShuffle(Population galaxies, Path file, RandomKey key) {
    random = key.generator();
    try (TextLines lines = TextLines.open(file)) {
      lines.next();
      for (String row = lines.next(); row != null; row = lines.next()) {
        redshifts.add(
            row.substring(
                afterAngles(row), galaxies.weighted() ? row.lastIndexOf(',') : row.length()));
      }
    }
  }

  /** Takes rows of randoms. */
  @Override
  public String apply(String rows) {
    return rows.lines()
        .map(
            row ->
                row.substring(0, afterAngles(row))
                    + redshifts.get(random.nextInt(redshifts.size()))
                    + "\n")
        .collect(Collectors.joining());
  }

  private static int afterAngles(String row) {
    return row.indexOf(',', row.indexOf(',') + 1) + 1;
  }
}
