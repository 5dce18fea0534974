package jares.sky.pixel;

import jares.base.InputException;
import jares.io.fits.FitsMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Which of a FITS file's tables holds the map, going by the brackets after its name.
 *
 * @param column what is left to pick in that table
 * @param remark names the table, if the file has several
 */
public record TableChoice(FitsMap unit, Optional<String> column, String remark) {
  /** The brackets hold a column, an extension's name, or {@code extension:column}. */
  public static TableChoice of(FitsMap first, Optional<String> brackets) {
    List<FitsMap> tables = first.withLaterTables();
    String word = brackets.orElse("").toUpperCase(Locale.ROOT);
    List<FitsMap> withColumn =
        tables.stream().filter(t -> !word.isEmpty() && t.columnNames().contains(word)).toList();
    if (withColumn.size() == 1) {
      return among(tables, withColumn.get(0), brackets);
    }
    if (withColumn.isEmpty() && !word.matches("[0-9]*")) {
      String[] sides = word.split("\\s*:\\s*", 2);
      Optional<String> column =
          Optional.of(sides.length > 1 ? sides[1] : "").filter(c -> !c.isEmpty());
      for (FitsMap table : tables) {
        if (sides[0].equals(table.name()) || sides[0].equals(Integer.toString(table.position()))) {
          return among(tables, table, column);
        }
      }
      if (sides.length > 1) {
        throw new InputException(
            "%s has no table %s; it has %s", first.file(), sides[0], list(tables));
      }
    }
    FitsMap chosen = withColumn.isEmpty() ? first : withColumn.get(0);
    if (tables.size() > 1) {
      throw new InputException(
          "%s has several tables, %s. Say which you mean by"
              + " extension and column, as in map.fits[%d:1]",
          first.file(), list(tables), chosen.position());
    }
    return among(tables, chosen, brackets);
  }

  private static TableChoice among(List<FitsMap> tables, FitsMap chosen, Optional<String> column) {
    return new TableChoice(chosen, column, tables.size() > 1 ? ", extension " + chosen.name() : "");
  }

  private static String list(List<FitsMap> tables) {
    return tables.stream()
        .map(t -> t.name() + " (" + String.join(", ", t.columnNames()) + ")")
        .collect(Collectors.joining(" and "));
  }
}
