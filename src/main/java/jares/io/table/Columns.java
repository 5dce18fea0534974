package jares.io.table;

import jares.base.InputException;
import jares.io.text.Heading;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The columns of a table, and the ways in which users refer to them. */
public record Columns(Path file, List<Heading> headings) {
  private static final int MOST_LISTED = 40;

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

  /** A column as messages name it. */
  public String describe(int column) {
    String name = headings.get(column).name();
    return "column " + (column + 1) + (name.isEmpty() ? "" : " (" + name + ")");
  }

  /** A clause for messages that says which columns there are. */
  public String listing() {
    if (!areNamed()) {
      return "it has " + count() + " columns and no header of as many names, so use positions";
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
            && heading.unit().equalsIgnoreCase(parsed.unit()));
  }

  private int[] where(Predicate<Heading> test) {
    return IntStream.range(0, count()).filter(column -> test.test(headings.get(column))).toArray();
  }
}
