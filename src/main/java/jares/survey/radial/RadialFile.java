package jares.survey.radial;

import jares.base.InputException;
import jares.config.catalogue.CutRange;
import jares.io.text.NumberSyntax;
import jares.io.text.TextLines;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalDouble;

/** The C++ ARES's selection table: a line {@code rmin dr N}, then N values, one a line. */
final class RadialFile {
  private static final int MOST_VALUES = 10_000_000;

  private RadialFile() {}

  static RadialSelection read(Path file, CutRange reach) {
    try (TextLines lines = TextLines.open(file)) {
      double[] head = head(file, lines);
      double[] values = new double[(int) head[2]];
      int count = 0;
      for (String[] cells = next(lines); cells.length > 0; cells = next(lines)) {
        if (count == values.length) {
          throw lines.error("there are more than the " + count + " values that N promises");
        }
        values[count++] = value(lines, String.join(" ", cells));
      }
      if (count < values.length) {
        throw new InputException(
            "%s has %d values, but its N promises %d", file, count, values.length);
      }
      return new RadialSelection(
          head[0],
          head[1],
          values,
          RadialSelection.within(reach, head[0], head[0] + (count - 1) * head[1]),
          OptionalDouble.empty());
    }
  }

  /** Reads {@code rmin dr N}, past any title. */
  private static double[] head(Path file, TextLines lines) {
    for (String[] cells = next(lines); cells.length > 0; cells = next(lines)) {
      String[] words = cells.length == 1 ? cells[0].split(",", -1) : cells;
      double[] head = Arrays.stream(words).mapToDouble(NumberSyntax::parseOrNaN).toArray();
      if (Double.isNaN(head[0]) && !words[0].matches("[-+]?[0-9][0-9.,]*")) {
        continue;
      }
      if (head.length != 3 || !(head[0] >= 0 && head[1] > 0 && head[2] >= 2 && head[2] % 1 == 0)) {
        throw lines.error(
            "expected 'rmin dr N', written with decimal points, with rmin >= 0 and dr > 0 in Mpc/h"
                + " and N >= 2. For a table of redshift and density use radial_selection = nz");
      }
      if (head[2] > MOST_VALUES) {
        throw lines.error("N may be %,d at most", MOST_VALUES);
      }
      return head;
    }
    throw new InputException(file + " has no line 'rmin dr N'");
  }

  private static double value(TextLines lines, String cell) {
    double value =
        NumberSyntax.parse(cell).orElseThrow(() -> lines.error(NumberSyntax.complaint(cell)));
    if (value < 0) {
      throw lines.error("a selection cannot be negative; found " + cell);
    }
    return value;
  }

  /** The cells of the next line that has any, or none at the end. A comma in digits is kept. */
  private static String[] next(TextLines lines) {
    for (String line = lines.next(); line != null; line = lines.next()) {
      int comment = line.indexOf('#');
      String text = (comment < 0 ? line : line.substring(0, comment));
      text = text.replaceAll("[;\"]|,(?![0-9])", " ").strip();
      if (!text.isEmpty()) {
        return text.split("\\s+", -1);
      }
    }
    return new String[0];
  }
}
