package jares.sky.position;

import jares.io.table.Columns;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The columns that hold one angle. Any but the first may be {@link #ABSENT}.
 *
 * @param whole the angle itself, or its hours or degrees
 */
public record AngleValues(int whole, int minutes, int seconds, int sign) {
  static final int ABSENT = -1;

  private static final Pattern STEM = Pattern.compile("(.+?)_?(h|hrs?|hours?|d|deg)?");

  /** Reads {@code RA}, {@code 2:3:4}, or with a column of signs {@code DE-:DEd:DEm:DEs}. */
  public static AngleValues named(String reference, Columns columns) {
    String[] parts = reference.split(":", -1);
    if (parts.length == 1 || parts.length > 4 || columns.find(reference).isPresent()) {
      return at(columns.index(reference), columns);
    }
    int[] found = Stream.of(parts).mapToInt(columns::index).toArray();
    return found.length == 4
        ? new AngleValues(found[1], found[2], found[3], found[0])
        : new AngleValues(found[0], found[1], found.length == 3 ? found[2] : ABSENT, ABSENT);
  }

  /**
   * A column, with those that the header names as its parts: {@code RAm} and {@code RAs} for {@code
   * RAh}.
   */
  public static AngleValues at(int column, Columns columns) {
    Matcher name = STEM.matcher(columns.name(column));
    if (name.matches()) {
      String stem = Pattern.quote(name.group(1)) + "_?";
      int minutes = first(columns, stem + "(m|min|minutes)");
      int seconds = first(columns, stem + "(s|sec|seconds)");
      // RAdeg may stand beside RAh, and ra_min may be the least RA.
      int owner =
          Stream.of("(h|hrs?|hours?|d)", "deg", "")
              .mapToInt(end -> first(columns, stem + end))
              .filter(found -> found != ABSENT)
              .findFirst()
              .orElse(ABSENT);
      boolean parts =
          seconds != ABSENT || (name.group(2) != null && first(columns, stem + "max") == ABSENT);
      if (owner == column && minutes != ABSENT && parts) {
        return new AngleValues(column, minutes, seconds, first(columns, stem + "(-|sign|sgn)"));
      }
    }
    return new AngleValues(column, ABSENT, ABSENT, ABSENT);
  }

  boolean areSeveral() {
    return minutes != ABSENT;
  }

  private static int first(Columns columns, String regex) {
    return IntStream.range(0, columns.count())
        .filter(column -> columns.name(column).matches(regex))
        .findFirst()
        .orElse(ABSENT);
  }
}
