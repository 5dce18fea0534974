package jares.sky.pixel;

import jares.base.InputException;
import jares.base.Log;
import jares.io.fits.MapCards;
import jares.io.fits.MapColumns;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Which of a table's columns hold a map's values and its pixel numbers. They count from 0.
 *
 * @param index -1 if the values are simply in order
 */
record PixelLayout(int value, int index) {
  private static final Pattern INDEX_NAME =
      Pattern.compile(
          "((I|ID|RING|NEST(ED)?)_?)?(HEALPIX(EL)?|(HPX?|H)?_?PIX(EL)?|HPX?)S?"
              + "([_ ]?(ID|IDX|IND|INDEX|NUM|NUMBER|NO|NR|RING|NEST|NESTED|NSIDE|[0-9]+)){0,4}");

  /** What HEALPix and healpy call a file's main map, and the columns that only go with one. */
  private static final Pattern USUAL_FIRST = Pattern.compile("I|T|I_STOKES|TEMPERATURE|SIGNAL");

  private static final Pattern AUXILIARY =
      Pattern.compile("N_?OBS|N?_?HITS|(.*_)?(S?ERR(OR)?|SIGMA|VAR(IANCE)?|COV|RA|DEC)");

  /** Fewer whole numbers than this may well be distinct by chance. */
  private static final int TELLING_COUNT = 192;

  static boolean namesPixels(String name) {
    return INDEX_NAME.matcher(name).matches();
  }

  /**
   * Goes by the columns' names and the header, and failing those by the content.
   *
   * @param firstByDefault whether a main map is read unasked from among several columns of values
   */
  static PixelLayout of(
      MapColumns table, Optional<String> column, boolean firstByDefault, Log log) {
    int chosen = column.map(table::find).orElse(-1);
    List<Integer> named =
        all(table)
            .filter(c -> namesPixels(table.names().get(c)) && !labelsCoarsePixels(table, c))
            .boxed()
            .toList();
    MapCards cards = table.cards();
    boolean partial =
        cards.text("INDXSCHM").equals("EXPLICIT")
            || (!cards.has("INDXSCHM") && cards.text("OBJECT").equals("PARTIAL"));
    if (table.names().size() == 1 && !partial) {
      if (!named.isEmpty() && isDistinct(table, 0)) {
        throw noValues(table, 0);
      }
      return new PixelLayout(requireNumbers(table, 0), -1);
    }
    if (named.isEmpty() && !partial) {
      return byContent(table, chosen, firstByDefault, log);
    }
    int index = named.isEmpty() ? 0 : suitable(table, named);
    if (chosen == index || named.contains(chosen)) {
      throw noValues(table, chosen);
    }
    List<Integer> indices = named.isEmpty() ? List.of(0) : named;
    int value = chosen >= 0 ? chosen : unasked(table, indices, firstByDefault);
    if (table.valuesInCell(index) != table.valuesInCell(requireNumbers(table, value))) {
      throw new InputException(
          "%s is a partial map, so %s needs a pixel number for each value of %s",
          table.file(), describe(table, index), describe(table, value));
    }
    return new PixelLayout(value, index);
  }

  /** "RING" or "NESTED" if a column's name says so; else empty. */
  static String orderingIn(String name) {
    return name.contains("NEST") ? "NESTED" : name.contains("RING") ? "RING" : "";
  }

  static String describe(MapColumns table, int column) {
    String name = table.names().get(column);
    return "column " + (name.isEmpty() ? Integer.toString(column + 1) : name);
  }

  /** A column such as HPIX_8 may say which larger pixel each row lies in. */
  private static boolean labelsCoarsePixels(MapColumns table, int column) {
    String digits = digitsIn(table, column);
    return !digits.isEmpty()
        && !digits.equals(table.cards().text("NSIDE"))
        && !isDistinct(table, column);
  }

  /** Of several columns such as HPIX_RING and HPIX_NEST, the one that fits the header. */
  private static int suitable(MapColumns table, List<Integer> named) {
    String nside = table.cards().text("NSIDE");
    String ordering = orderingIn(table.cards().text("ORDERING"));
    // A number up to 29 may be an order, and not an nside.
    return named.stream()
        .filter(
            c ->
                nside.isEmpty()
                    || digitsIn(table, c).matches("[12]?[0-9]?|" + Pattern.quote(nside)))
        .min(
            Comparator.comparing((Integer c) -> !digitsIn(table, c).equals(nside))
                .thenComparing(c -> !orderingIn(table.names().get(c)).equals(ordering)))
        .orElseThrow(
            () ->
                new InputException(
                    "%s has NSIDE = %s, but the name of %s says another; correct the wrong one",
                    table.file(), nside, describe(table, named.get(0))));
  }

  private static String digitsIn(MapColumns table, int column) {
    return table.names().get(column).replaceAll("[^0-9]", "");
  }

  private static boolean isDistinct(MapColumns table, int column) {
    return table.valuesInCell(column) > 0
        && watch(table, new int[] {column}).numbers[0].areDistinct();
  }

  private static PixelLayout byContent(
      MapColumns table, int chosen, boolean firstByDefault, Log log) {
    int length = table.valuesInCell(requireNumbers(table, Math.max(0, chosen)));
    int[] columns = all(table).filter(c -> table.valuesInCell(c) == length).toArray();
    Watched watched = watch(table, columns);
    int counter = -1;
    int index = -1;
    for (int i = 0; i < columns.length; i++) {
      PixelNumbers numbers = watched.numbers[i];
      boolean complete = numbers.countFrom(0) || numbers.countFrom(1);
      int column = columns[i];
      if (column == chosen) {
        if (complete) {
          log.warn(
              table.file()
                  + ": "
                  + describe(table, column)
                  + " is read as the map, as asked, but holds just the pixel numbers");
        }
      } else if (complete && numbers.areRising()) {
        counter = counter < 0 ? column : counter;
      } else if (numbers.countFrom(0) && column == 0) {
        index = column;
      } else if (index < 0
          && (complete
              || (counter < 0 && mayListPart(table, column, chosen, numbers, watched.count)))) {
        throw new InputException(
            "%s: %s looks like pixel numbers that are out of order or leave some out. If it is"
                + " that, call it PIXEL, count from 0 and state NSIDE; if not, remove it",
            table.file(), describe(table, column));
      }
    }
    int value = chosen >= 0 ? chosen : unasked(table, List.of(counter, index), firstByDefault);
    if (index >= 0 || (chosen < 0 && counter == 0 && firstByDefault)) {
      log.warn(
          "%s: %s is taken for pixel numbers, and %s for their values; to confirm, call the"
              + " first PIXEL",
          table.file(), describe(table, 0), describe(table, value));
    }
    if (index >= 0 && table.valuesInCell(value) != length) {
      throw noValues(table, index);
    }
    return new PixelLayout(requireNumbers(table, value), index);
  }

  /** Without NSIDE, a part of a fine map may have just as many rows as a whole coarse one. */
  private static boolean mayListPart(
      MapColumns table, int column, int chosen, PixelNumbers numbers, long count) {
    double nside = table.cards().number("NSIDE").orElse(0);
    return numbers.areDistinct()
        && 12 * nside * nside != (double) count
        && ((column == 0 && chosen >= 0) || count >= TELLING_COUNT);
  }

  private static int unasked(MapColumns table, List<Integer> indices, boolean firstByDefault) {
    int[] others = all(table).filter(c -> !indices.contains(c)).toArray();
    if (others.length == 0) {
      throw noValues(table, 0);
    }
    if (others.length > 1 && !firstByDefault) {
      throw new InputException(
          "%s has %d columns, but a text map has one pixel's value on each line; if this is a"
              + " map and no catalogue or spectrum, pick the column as in map.txt[2]",
          table.file(), table.names().size());
    }
    if (others.length > 1
        && !USUAL_FIRST.matcher(table.names().get(others[0])).matches()
        && !IntStream.of(others)
            .skip(1)
            .allMatch(c -> AUXILIARY.matcher(table.names().get(c)).matches())) {
      throw new InputException(
          "%s holds several maps, in the columns %s; pick one, as in map.fits[%d]",
          table.file(),
          IntStream.of(others).mapToObj(table.names()::get).collect(Collectors.joining(", ")),
          others[0] + 1);
    }
    return others[0];
  }

  private record Watched(PixelNumbers[] numbers, long count) {}

  /** Reads until no column can be pixel numbers, which for most maps is at once. */
  private static Watched watch(MapColumns table, int[] columns) {
    PixelNumbers[] numbers =
        IntStream.of(columns).mapToObj(c -> new PixelNumbers()).toArray(PixelNumbers[]::new);
    long[] count = {0};
    table.read(
        columns,
        true,
        row -> {
          count[0]++;
          boolean any = false;
          for (int i = 0; i < row.length; i++) {
            any |= numbers[i].add(row[i]);
          }
          return any;
        });
    return new Watched(numbers, count[0]);
  }

  private static IntStream all(MapColumns table) {
    return IntStream.range(0, table.names().size());
  }

  private static int requireNumbers(MapColumns table, int column) {
    if (table.valuesInCell(column) == 0) {
      throw new InputException(
          "%s: %s is not a fixed-length one of real numbers; pick another, as in map.fits[2]",
          table.file(), describe(table, column));
    }
    return column;
  }

  private static InputException noValues(MapColumns table, int column) {
    return new InputException(
        "%s: %s holds pixel numbers, not values; pick or add a column of values",
        table.file(), describe(table, column));
  }
}
