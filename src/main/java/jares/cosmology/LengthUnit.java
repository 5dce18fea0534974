package jares.cosmology;

import jares.base.InputException;
import jares.io.table.Columns;
import jares.io.text.Heading;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The length in a unit that a file states, such as {@code kpc/h}, {@code 1/Mpc} or {@code h^-3
 * Mpc^3}. Its power is not read, since the quantity fixes that.
 *
 * @param megaparsecs 0.001 for kpc
 * @param overH whether it is divided by the Hubble parameter h
 */
public record LengthUnit(double megaparsecs, boolean overH) {
  private static final Pattern PARSEC =
      Pattern.compile("(?i)(?<![a-gi-z])c?([kmg]?)pc(?![a-gi-z])");
  private static final Pattern HUBBLE =
      Pattern.compile("(?i)(?<![a-z])(little)?h(?![a-z])|pch|h[kmg]pc");

  /** A factor such as 1e4 or 10^-3, another h than that of 100 km/s/Mpc, or a velocity. */
  private static final Pattern UNREAD =
      Pattern.compile("(?i)(?<![\\w^*{(-])(10|1e|\\d*\\.\\d)|h_?\\{?[5-9]\\d|km|p[km]pc");

  /** Empty unless the words name a plain multiple of the parsec. */
  public static Optional<LengthUnit> parse(String words) {
    Matcher parsec = PARSEC.matcher(words);
    if (!parsec.find() || UNREAD.matcher(words).find()) {
      return Optional.empty();
    }
    double size =
        switch (parsec.group(1).toLowerCase(Locale.ROOT)) {
          case "k" -> 1e-3;
          case "m" -> 1;
          case "g" -> 1e3;
          default -> 1e-6;
        };
    return Optional.of(new LengthUnit(size, HUBBLE.matcher(words).find()));
  }

  /**
   * That of a column, in its name or its unit; empty if it states none, and an error if it states
   * another.
   */
  public static Optional<LengthUnit> of(Columns columns, int column) {
    Heading heading = columns.headings().get(column);
    String words = heading.name() + " " + heading.unit();
    Optional<LengthUnit> unit = parse(words);
    if (unit.isEmpty() && heading.unit().matches("(?i).*pc.*|[ck]?m|au|.?lyr?|deg.*|rad")) {
      throw new InputException(
          "%s gives the unit of %s as '%s'; convert it to Mpc/h, kpc/h or Mpc",
          columns.file(), columns.describe(column), heading.unit());
    }
    return unit;
  }

  public double inMpcOverH(double h) {
    return overH ? megaparsecs : megaparsecs * h;
  }
}
