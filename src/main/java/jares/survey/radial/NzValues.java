package jares.survey.radial;

import jares.base.InputException;
import jares.base.Log;
import jares.config.catalogue.Radial;
import jares.io.table.Columns;
import jares.io.text.Heading;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Settles what the values of an n(z) table are. Counts taken as a density tilt the whole survey.
 */
final class NzValues {
  private static final Pattern COUNTS =
      Pattern.compile(
          ".*(dn.?dz|count|n_?gal|n_?obj|n_of_z|number(?!.?dens)|hist|(deg|sr)\\W{0,3}[12]|/ ?(deg|sr)|per.?(deg|sr)).*");
  private static final Pattern PROBABILITY = Pattern.compile("(p|p_?z|p_of_z|pdf|prob.*)( .*)?");
  private static final Pattern DENSITY = Pattern.compile("nbar.*|.*mpc.*");

  /** A table that is normalised, and rounded, adds up to 1 this closely. */
  private static final double ROUNDING = 2e-3;

  private static final int ENOUGH_ROWS = 5;

  private NzValues() {}

  /** The key {@code radial_values}; without it the table must look like one of densities. */
  static Radial.Nz.Values of(Radial.Nz source, Columns columns, Curve rows, Log log) {
    int column = source.densityColumn() - 1;
    if (followsRedshift(rows)
        && (source.values().isEmpty() || columns.name(column).startsWith("z"))) {
      throw new InputException(
          "%s: column %d holds redshifts, not densities; pick the columns as in radial_columns = 1,4",
          source.file(), column + 1);
    }
    Heading heading = columns.headings().get(column);
    String words = (heading.name() + " " + heading.unit()).strip();
    boolean namedDensity = DENSITY.matcher(words.toLowerCase(Locale.ROOT)).matches();
    Optional<String> doubt = signOfCounts(words, rows, source.values().isEmpty());
    if (source.values().isEmpty()) {
      if (doubt.isPresent()) {
        throw new InputException(
            "%s: column %d %s, so it may hold counts rather than a comoving density. Set radial_values to density, to counts (in each bin) or to dndz",
            source.file(), column + 1, doubt.get());
      }
      return Radial.Nz.Values.DENSITY;
    }
    Radial.Nz.Values values = source.values().get();
    if (values == Radial.Nz.Values.DENSITY && doubt.isPresent() && !namedDensity) {
      log.warn(
          "%s: column %d %s, as counts would, but radial_values = density makes it a comoving density. For galaxies in each bin write counts, or dndz",
          source.file(), column + 1, doubt.get());
    } else if (values != Radial.Nz.Values.DENSITY && namedDensity) {
      log.warn(
          "%s: column %d is called %s, as a comoving density would be, but radial_values makes it counts, and it is divided by each shell's volume",
          source.file(), column + 1, words);
    }
    return values;
  }

  /**
   * With {@code strict}, any value above 1 is a sign; a density may have been scaled up, though.
   */
  private static Optional<String> signOfCounts(String words, Curve rows, boolean strict) {
    String name = words.toLowerCase(Locale.ROOT);
    double[] y = rows.y();
    double highest = Arrays.stream(y).max().orElseThrow();
    if ((COUNTS.matcher(name).matches() && !name.contains("mpc"))
        || PROBABILITY.matcher(name).matches()) {
      return Optional.of("is called " + words);
    }
    if (highest > 1.001
        && (strict
            || (y.length >= ENOUGH_ROWS && Arrays.stream(y).allMatch(value -> value % 1 == 0)))) {
      return Optional.of("reaches " + highest);
    }
    double integral =
        IntStream.range(1, y.length)
            .mapToDouble(i -> (y[i - 1] + y[i]) / 2 * (rows.x()[i] - rows.x()[i - 1]))
            .sum();
    boolean normalised =
        Math.abs(Arrays.stream(y).sum() - 1) < ROUNDING || Math.abs(integral - 1) < ROUNDING;
    return normalised && y.length >= ENOUGH_ROWS && highest != 1 && !name.contains("mpc")
        ? Optional.of("adds up to 1")
        : Optional.empty();
  }

  private static boolean followsRedshift(Curve rows) {
    return IntStream.range(1, rows.x().length)
        .allMatch(
            i -> {
              double step = rows.x()[i] - rows.x()[i - 1];
              return Math.abs(rows.y()[i] - rows.y()[i - 1] - step) < 0.01 * step;
            });
  }
}
