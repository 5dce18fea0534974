package jares.io.table;

import jares.base.InputException;
import jares.io.text.Heading;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The columns of a table, and the ways in which users refer to them.
 *
 * @param remarks the lines of a plain text table that stand above its rows, besides the header
 * @param positionsAreClear false where counting the cells of a line gives other columns than these
 */
public record Columns(
    Path file, List<Heading> headings, List<String> remarks, boolean positionsAreClear) {
  private static final int MOST_LISTED = 40;

  public Columns(Path file, List<Heading> headings) {
    this(file, headings, List.of(), true);
  }

  public int count() {
    return headings.size();
  }

  public boolean areNamed() {
    return headings.stream().anyMatch(heading -> !heading.name().isEmpty());
  }

  /** The index, from 0, of a column given by its name or by its position from 1. */
  public int index(String nameOrPosition) {
    String wanted = nameOrPosition.strip();
    if (wanted.matches("[0-9]{1,9}")) {
      if (!positionsAreClear) {
        throw new InputException(
            file
                + ": its ReadMe and its spaces divide a line differently, so give the name of column "
                + wanted
                + "; "
                + listing());
      }
      int position = Integer.parseInt(wanted);
      if (position < 1 || position > count()) {
        throw new InputException(
            file + " has no column " + position + "; its positions run from 1 to " + count());
      }
      return position - 1;
    }
    return find(wanted)
        .orElseThrow(
            () -> new InputException(file + " has no column '" + wanted + "'; " + listing()));
  }

  /** Whether {@link #index} would find a column. */
  public boolean has(String nameOrPosition) {
    String wanted = nameOrPosition.strip();
    return wanted.matches("[0-9]{1,9}")
        ? Integer.parseInt(wanted) <= count()
        : find(wanted).isPresent();
  }

  /** The column with this name, with or without its unit. Case counts only to break a tie. */
  public OptionalInt find(String name) {
    Heading wanted = Heading.of(name);
    int[] found = where(h -> isCalled(h, name, wanted));
    int[] exact = where(h -> isCalled(h, name, wanted) && h.name().equals(wanted.name()));
    if (found.length > 1 && exact.length != 1) {
      throw new InputException(
          file + " has several columns called '" + name + "'; give a position. Here " + listing());
    }
    return IntStream.of(found.length > 1 ? exact : found).findFirst();
  }

  /**
   * The column that has one of these names, which are split by spaces.
   *
   * @param role what the column is for, in the error if there are several
   */
  public OptionalInt findAny(String names, String role) {
    int[] found = Stream.of(names.split(" ")).flatMapToInt(name -> find(name).stream()).toArray();
    if (found.length > 1) {
      throw new InputException(
          "%s: both %s and %s could be %s; choose one with the key columns",
          file, describe(found[0]), describe(found[1]), role);
    }
    return IntStream.of(found).findFirst();
  }

  /** A column's name in lower case. */
  public String name(int column) {
    return headings.get(column).name().toLowerCase(Locale.ROOT);
  }

  /** A column as messages name it. */
  public String describe(int column) {
    String name = headings.get(column).name();
    return "column " + (column + 1) + (name.isEmpty() ? "" : " (" + name + ")");
  }

  /** A clause for messages that says which columns there are. */
  public String listing() {
    if (!areNamed()) {
      return "it has "
          + count()
          + (count() == 1 ? " column" : " columns")
          + " and no header of as many names, so use positions";
    }
    return IntStream.range(0, Math.min(count(), MOST_LISTED))
        .mapToObj(column -> (column + 1) + " " + headings.get(column).name())
        .collect(
            Collectors.joining(", ", "its columns are ", count() > MOST_LISTED ? ", ..." : ""));
  }

  public InputException notScalar(int column) {
    return new InputException(
        file + ": " + describe(column) + " holds arrays; one value for each row is needed");
  }

  private static boolean isCalled(Heading heading, String name, Heading parsed) {
    return heading.name().equalsIgnoreCase(name)
        || (heading.name().equalsIgnoreCase(parsed.name())
            && heading.unit().regionMatches(true, 0, parsed.unit(), 0, parsed.unit().length()));
  }

  private int[] where(Predicate<Heading> test) {
    return IntStream.range(0, count()).filter(column -> test.test(headings.get(column))).toArray();
  }
}
