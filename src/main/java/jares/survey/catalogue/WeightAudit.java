package jares.survey.catalogue;

import jares.base.Doubt;
import jares.base.Doubts;
import jares.base.InputException;
import jares.base.Log;
import jares.base.Text;
import jares.io.table.Columns;
import jares.io.table.Placeholders;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hipparchus.stat.regression.SimpleRegression;

/** Refuses weights that are left out, or should be. */
final class WeightAudit {
  private static final Pattern WEIGHT =
      Pattern.compile(
          ".*weight.*|(.*_)?(wgt|wei|wt|wts|wght)(_.*)?|w(_?(sys|cp|noz|fail|rf|comp|star|see|tot).*)?");
  private static final Pattern TOTAL =
      Pattern.compile("(weights?|wgt|wei|wt|w)(_?(tot|total|all|final))?|(tot|total)_?w.*");

  /** No weight that repairs incompleteness follows the redshift so closely. */
  private static final double FKP_CORRELATION = 0.3;

  private static final int ENOUGH_GALAXIES = 100;
  private static final double MANY_MISSING = 0.01;

  /** A weight of 99 is doubted if it is this many times any other. */
  private static final double OUTSTANDING = 5;

  private final Columns columns;
  private final Weights weights;
  private final int[] used;
  private final Doubts doubts;
  private long rows;
  private long missing;
  private final Placeholders placeholders = new Placeholders();
  private final SimpleRegression withRedshift = new SimpleRegression();
  private double largest;
  private double largestPlaceholder;

  WeightAudit(Columns columns, Weights weights, Doubts doubts) {
    this.doubts = doubts;
    this.columns = columns;
    this.weights = weights;
    this.used = weights.columns();
  }

  void add(double weight) {
    rows++;
    missing += Double.isNaN(weight) ? 1 : 0;
    if (Placeholders.isUsual(weight)) {
      placeholders.add(weight);
      largestPlaceholder = Math.max(largestPlaceholder, weight);
    } else if (weight > largest) {
      largest = weight;
    }
  }

  /** An FKP weight is a function of the redshift. */
  void compare(double weight, double redshift) {
    if (used.length > 0) {
      withRedshift.addData(weight, redshift);
    }
  }

  void finish(Log log) {
    if (used.length > 0) {
      checkFkp("weight", log);
      if (largestPlaceholder > OUTSTANDING * largest) {
        doubts.raise(
            Doubt.PLACEHOLDERS,
            placeholders.summary(columns, used[0])
                + ", far above any other weight. If that is a placeholder for a missing value, leave them out with select",
            log);
      }
      if ((double) missing > MANY_MISSING * (double) rows) {
        log.warn(
            "%s: %,d of %,d rows have no weight (the weight %s is NaN or empty), and are dropped. Unless the window leaves them out too, they look like a void; give them a weight",
            columns.file(), missing, rows, weights.describe());
      }
    }
    refuseUnused("weight");
  }

  /** {@code key} is the one that would choose them. */
  void refuseUnused(String key) {
    boolean isPart =
        used.length == 1
            && WEIGHT.matcher(columns.name(used[0])).matches()
            && !TOTAL.matcher(columns.name(used[0])).matches();
    List<String> unused =
        IntStream.range(0, columns.count())
            .filter(
                other ->
                    IntStream.of(used).noneMatch(column -> column == other)
                        && WEIGHT.matcher(columns.name(other)).matches()
                        && !columns.name(other).matches(".*(fkp|\\.mask|weighted).*"))
            .mapToObj(other -> columns.headings().get(other).name())
            .toList();
    if (!weights.isDeclared() && !unused.isEmpty() && (used.length == 0 || isPart)) {
      throw new InputException(
          "%s: %s, and %s %s left unused. Set survey, or give the total as in %s = A * B, or write %s = 1",
          columns.file(),
          used.length == 0
              ? "every row has the weight 1"
              : "the weight is " + columns.describe(used[0]) + " alone",
          String.join(", ", unused),
          unused.size() == 1 ? "is" : "are",
          key,
          key);
    }
  }

  void checkFkp(String key, Log log) {
    boolean byName = IntStream.of(used).anyMatch(column -> columns.name(column).contains("fkp"));
    if (byName
        || (largest <= 1
            && withRedshift.getN() >= ENOUGH_GALAXIES
            && Math.abs(withRedshift.getR()) > FKP_CORRELATION)) {
      doubts.raise(
          Doubt.FKP_WEIGHTS,
          Text.format(
              "%s: the weight %s %s. The likelihood weights each voxel by its noise already, and such a weight sets the counts and the window apart; %s",
              columns.file(),
              weights.describe(),
              byName
                  ? used.length == 1 ? "is an FKP weight" : "holds an FKP weight"
                  : "never exceeds 1 and follows the redshift, as an FKP weight does",
              used.length == 1
                  ? "leave it out, as " + key + " = 1 does"
                  : "take that factor out of " + key),
          log);
    }
  }
}
