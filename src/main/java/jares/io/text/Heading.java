package jares.io.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a table says of a column. Each part is empty where it says nothing.
 *
 * @param frame the celestial frame and equinox in the file's own words, such as {@code FK4 1950}
 */
public record Heading(String name, String unit, String frame) {
  static final Heading NONE = new Heading("", "");

  private static final Pattern WITH_UNIT = Pattern.compile("([^\\[(]+)[\\[(](.*)[\\])]");
  private static final Pattern UNIT =
      Pattern.compile("(?i)[\\[(].*|-*|deg(rees?)?|rad(ians?)?|mag|km ?/ ?s|km s-1|.*Mpc.*");

  public Heading(String name, String unit) {
    this(name, unit, "");
  }

  /** The frame that the FITS keywords state, given the text of each, which may be empty. */
  public static String frameOfCards(UnaryOperator<String> card) {
    String system =
        card.apply("RADESYS").isEmpty() ? card.apply("RADECSYS") : card.apply("RADESYS");
    return (system + " " + card.apply("EQUINOX")).strip();
  }

  /** Reads {@code RA [deg]} and {@code RA (deg)} as a name and a unit. */
  public static Heading of(String cell) {
    Matcher parts = WITH_UNIT.matcher(cell);
    return parts.matches()
        ? new Heading(parts.group(1).strip(), parts.group(2).strip())
        : new Heading(cell, "");
  }

  /** Undoes the split of {@code RA [deg]} at its space. */
  static List<String> joinUnits(List<String> words) {
    List<String> cells = new ArrayList<>();
    boolean open = false;
    for (String word : words) {
      if (!cells.isEmpty() && (open || word.startsWith("[") || word.startsWith("("))) {
        cells.set(cells.size() - 1, cells.get(cells.size() - 1) + " " + word);
        open = !word.contains("]") && !word.contains(")");
      } else {
        cells.add(word);
      }
    }
    return cells;
  }

  /** Whether these cells are the row of units that some tables have under their names. */
  static boolean areUnits(List<String> cells) {
    return cells.stream().allMatch(cell -> UNIT.matcher(cell).matches());
  }
}
