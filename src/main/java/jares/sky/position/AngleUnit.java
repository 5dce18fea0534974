package jares.sky.position;

import jares.base.InputException;
import jares.io.table.Columns;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The unit of a table's angles. With longitudes in hours, latitudes are in degrees. */
public enum AngleUnit {
  DEG,
  RAD,
  HOURS;

  private static final Pattern DEGREES = Pattern.compile("deg.*|d|\u00b0|d+:?m+(:?s+(\\.s+)?)?");
  private static final Pattern TIME =
      Pattern.compile("h|hrs?|hours?|hourangle|h+:?m+(:?s+(\\.s+)?)?");

  /** Other angles, multiples of any, and what is no angle. */
  private static final Pattern UNREAD =
      Pattern.compile(
          "arc(min|sec).*|[mu]as|mrad|mdeg|min|s|cycle|pix.*|.?pc.*|(10|1e|0?\\.\\d*[1-9]).*");

  /** The unit in a column's heading, if it has one. */
  static Optional<AngleUnit> declared(Columns columns, int column) {
    String unit = columns.headings().get(column).unit();
    List<String> words = List.of(unit.toLowerCase(Locale.ROOT).split("[\\s,;\"'()\\[\\]]+"));
    if (words.stream().anyMatch(UNREAD.asMatchPredicate())) {
      throw new InputException(
          "%s gives the unit of %s as '%s'; convert it to degrees, radians or hours",
          columns.file(), columns.describe(column), unit);
    }
    return words.stream().anyMatch(DEGREES.asMatchPredicate())
        ? Optional.of(DEG)
        : words.stream().anyMatch(TIME.asMatchPredicate())
            ? Optional.of(HOURS)
            : words.stream().anyMatch(word -> word.startsWith("rad"))
                ? Optional.of(RAD)
                : Optional.empty();
  }

  /** The unit that ends a name such as {@code ra_hours}. */
  static Optional<AngleUnit> inName(String name) {
    return name.matches("ra_?(h|hrs?|hours?|hms)")
        ? Optional.of(HOURS)
        : name.matches(".+_rad(ians)?")
            ? Optional.of(RAD)
            : name.matches("(ra|dec?|.+_)deg(rees)?") ? Optional.of(DEG) : Optional.empty();
  }

  AngleUnit ofLatitude() {
    return this == HOURS ? DEG : this;
  }

  double radians(double angle) {
    return this == RAD ? angle : Math.toRadians(this == HOURS ? 15 * angle : angle);
  }

  String plural() {
    return this == DEG ? "degrees" : this == RAD ? "radians" : "hours";
  }
}
