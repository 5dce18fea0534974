package jares.survey.catalogue;

import jares.base.Log;
import jares.base.Text;
import jares.io.table.Columns;
import jares.io.table.Placeholders;
import jares.io.table.Table;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.jspecify.annotations.Nullable;

/** Reads a catalogue's weights, and warns of those that are left out or should be. */
final class Weights {
  private static final Pattern WEIGHT =
      Pattern.compile(
          ".*weight.*|(.*_)?(wgt|wei|wt|wts|wght)(_.*)?|w(_?(sys|cp|noz|fail|rf|comp|star|see|tot).*)?");
  private static final Pattern TOTAL =
      Pattern.compile("(weights?|wgt|wei|wt|w)(_?(tot|total|all|final))?|(tot|total)_?w.*");

  /** No weight that repairs incompleteness follows the redshift so closely. */
  private static final double FKP_CORRELATION = 0.3;

  private static final int ENOUGH_GALAXIES = 100;

  /** A weight of 99 is doubted if it is this many times any other. */
  private static final double OUTSTANDING = 5;

  private final Table table;
  private final @Nullable Integer column;
  private final boolean declined;
  private final Placeholders placeholders = new Placeholders();
  private final SimpleRegression withRedshift = new SimpleRegression();
  private double largest;
  private double largestPlaceholder;

  /**
   * @param column null if no column is used
   * @param declined whether the user has said so
   */
  Weights(Table table, @Nullable Integer column, boolean declined) {
    this.table = table;
    this.column = column;
    this.declined = declined;
  }

  /** The current row's weight: 1 if there is no such column, and NaN if the cell is empty. */
  double current() {
    if (column == null) {
      return 1;
    }
    double weight = table.number(column);
    if (weight < 0 || Placeholders.isBlatant(weight)) {
      throw table.error(
          Text.format(
              "the weight in %s is %s; %s. Name another column, or leave such rows out with select",
              table.columns().describe(column),
              weight,
              weight < 0
                  ? "a weight cannot be negative"
                  : "that is a placeholder for a missing value"));
    }
    if (Placeholders.isUsual(weight)) {
      placeholders.add(weight);
      largestPlaceholder = Math.max(largestPlaceholder, weight);
    } else if (weight > largest) {
      largest = weight;
    }
    return weight;
  }

  /** An FKP weight is a function of the redshift. */
  void compare(double weight, double redshift) {
    if (column != null) {
      withRedshift.addData(weight, redshift);
    }
  }

  void finish(Log log) {
    Columns columns = table.columns();
    if (column != null) {
      warnOfFkp(columns, column, log);
      if (largestPlaceholder > OUTSTANDING * largest) {
        log.warn(
            placeholders.summary(columns, column)
                + ", far above any other weight. If that is a placeholder for a missing value, leave them out with select");
      }
    }
    if (!declined) {
      warnOfUnused(columns, log);
    }
  }

  private void warnOfFkp(Columns columns, int used, Log log) {
    boolean byName = columns.name(used).contains("fkp");
    if (byName
        || (largest <= 1
            && withRedshift.getN() >= ENOUGH_GALAXIES
            && Math.abs(withRedshift.getR()) > FKP_CORRELATION)) {
      log.warn(
          Text.format(
              "%s: the weight in %s %s. The likelihood weights each voxel by its noise already, and such a weight bends the counts away from the radial selection; write weight=none in the key columns",
              columns.file(),
              columns.describe(used),
              byName
                  ? "is an FKP weight"
                  : "never exceeds 1 and follows the redshift, as an FKP weight does"));
    }
  }

  private void warnOfUnused(Columns columns, Log log) {
    boolean isPart =
        column != null
            && WEIGHT.matcher(columns.name(column)).matches()
            && !TOTAL.matcher(columns.name(column)).matches();
    List<String> unused =
        IntStream.range(0, columns.count())
            .filter(
                other ->
                    !Objects.equals(other, column)
                        && WEIGHT.matcher(columns.name(other)).matches()
                        && !columns.name(other).matches(".*(fkp|\\.mask|weighted).*"))
            .mapToObj(other -> columns.headings().get(other).name())
            .toList();
    if (!unused.isEmpty() && (column == null || isPart)) {
      log.warn(
          Text.format(
              "%s: %s, and %s %s left unused. In the key columns, name the total weight as weight=NAME, or write weight=none",
              columns.file(),
              column == null
                  ? "every row has the weight 1"
                  : "the weight is " + columns.describe(column) + " alone",
              String.join(", ", unused),
              unused.size() == 1 ? "is" : "are"));
    }
  }
}
