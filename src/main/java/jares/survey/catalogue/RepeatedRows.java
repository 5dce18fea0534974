package jares.survey.catalogue;

import jares.base.Doubt;
import jares.base.Log;
import jares.base.Text;
import jares.config.catalogue.TableSource;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * Counts the rows that repeat an earlier one, in bounded memory. A long table is sampled by the
 * rows' hashes, so that all copies of a row are in the sample or none (Gibbons 2001).
 */
final class RepeatedRows {
  private static final int MOST_HASHES = 1 << 15;

  /** Fewer repeats raise the shot noise by under 0.2%. */
  private static final double NOTABLE_SHARE = 1e-3;

  /** More raise it by over 1%. */
  private static final double HARMFUL_SHARE = 5e-3;

  private final Map<Long, Integer> copies = new HashMap<>();

  /** One distinct row in 2^level is sampled. */
  private int level;

  private long rows;

  void add(double a, double b, double c, double d) {
    rows++;
    long hash = mix(mix(mix(mix(0, a), b), c), d);
    if (isSampled(hash)
        && copies.merge(hash, 1, Integer::sum) == 1
        && copies.size() > MOST_HASHES) {
      level++;
      copies.keySet().removeIf(kept -> !isSampled(kept));
    }
  }

  /** Exact up to {@link #MOST_HASHES} distinct rows, and unbiased beyond. */
  long count() {
    return copies.values().stream().mapToLong(count -> count - 1).sum() << level;
  }

  void check(TableSource source, String compared, Log log) {
    long count = count();
    String problem =
        Text.format(
            "%s: %s%,d of %,d rows repeat the %s of another. Each counts as an object of its own, which adds false power on all scales; remove the duplicates",
            source.file(), level == 0 ? "" : "about ", count, rows, compared);
    if ((double) count > HARMFUL_SHARE * (double) rows) {
      source.doubts().raise(Doubt.REPEATED_ROWS, problem, log);
    } else if ((double) count > NOTABLE_SHARE * (double) rows) {
      log.warn(problem);
    }
  }

  private boolean isSampled(long hash) {
    return Long.numberOfLeadingZeros(hash) >= level;
  }

  private static long mix(long hash, double value) {
    return new SplitMix64(hash ^ Double.doubleToLongBits(value)).next();
  }
}
