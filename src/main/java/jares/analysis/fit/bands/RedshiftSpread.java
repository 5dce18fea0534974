package jares.analysis.fit.bands;

import jares.base.InputException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Where in redshift one catalogue's galaxies lie. */
final class RedshiftSpread {
  /** An even spread ends at 1.73 sd, so ranges that only touch are this many sd apart, or more. */
  private static final double REACH = 1.4;

  private double weight;
  private double sum;
  private double squares;

  /** Takes a row of voxels. */
  void add(double[] redshifts, double[] window) {
    for (int i = 0; i < window.length; i++) {
      if (window[i] > 0) {
        weight += window[i];
        sum += window[i] * redshifts[i];
        squares += window[i] * redshifts[i] * redshifts[i];
      }
    }
  }

  /** Refuses catalogues whose ranges have no redshift in common. */
  static void requireOverlap(List<RedshiftSpread> all) {
    RedshiftSpread near = Collections.min(all, Comparator.comparingDouble(own -> own.at(REACH)));
    RedshiftSpread far = Collections.max(all, Comparator.comparingDouble(own -> own.at(-REACH)));
    if (near.at(REACH) < far.at(-REACH)) {
      throw new InputException(
          "[catalog_%d] lies around z = %.3g and [catalog_%d] around %.3g, so they have neither one growth rate nor one spectrum. Give each range of redshift its own chain; or, to fit them as one all the same, give `jares fit --redshift Z`",
          all.indexOf(near), near.at(0), all.indexOf(far), far.at(0));
    }
  }

  /** So many sd above the mean. */
  private double at(double sds) {
    double mean = sum / weight;
    return mean + sds * Math.sqrt(Math.max(0, squares / weight - mean * mean));
  }
}
