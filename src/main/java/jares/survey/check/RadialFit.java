package jares.survey.check;

import jares.base.Log;
import jares.survey.radial.RadialSelection;
import java.util.Arrays;

/** The galaxies' distances in bins, beside what the radial selection expects of them. */
public final class RadialFit {
  private static final int BINS = 60;
  private static final int POINTS_A_BIN = 32;

  /** The largest gap between the two cumulative shares that clustering is taken to explain. */
  private static final double TOLERATED_GAP = 0.2;

  private static final int ENOUGH_GALAXIES = 300;

  private final RadialSelection selection;
  private final double width;
  private final double[] weights = new double[BINS];
  private long galaxies;

  /** Makes bins from the observer to {@code reach}, in Mpc/h. */
  public RadialFit(RadialSelection selection, double reach) {
    this.selection = selection;
    this.width = reach / BINS;
  }

  public void add(double distance, double weight) {
    if (distance / width < BINS) {
      weights[(int) (distance / width)] += weight;
      galaxies++;
    }
  }

  double[] distances() {
    double[] centres = new double[BINS];
    Arrays.setAll(centres, bin -> (bin + 0.5) * width);
    return centres;
  }

  /** Galaxies, or their weights, per Mpc/h. */
  double[] observed() {
    return Arrays.stream(weights).map(weight -> weight / width).toArray();
  }

  /** The selection times the shell's volume, scaled to the same total as {@link #observed}. */
  double[] expected() {
    double[] shells = new double[BINS];
    for (int point = 0; point < BINS * POINTS_A_BIN; point++) {
      double r = (point + 0.5) * width / POINTS_A_BIN;
      shells[point / POINTS_A_BIN] += r * r * selection.at(r);
    }
    double scale = Arrays.stream(observed()).sum() / Arrays.stream(shells).sum();
    return Arrays.stream(shells).map(shell -> shell * scale).toArray();
  }

  /** A selection that is far off would show as power on the largest scales. */
  void warnIfPoor(String catalogue, Log log) {
    double[] observed = observed();
    double[] expected = expected();
    double total = Arrays.stream(observed).sum();
    double gap = 0;
    double widest = 0;
    int where = 0;
    for (int bin = 0; bin < BINS; bin++) {
      gap += (observed[bin] - expected[bin]) / total;
      if (Math.abs(gap) > Math.abs(widest)) {
        widest = gap;
        where = bin + 1;
      }
    }
    if (galaxies >= ENOUGH_GALAXIES && Math.abs(widest) > TOLERATED_GAP) {
      double share = Arrays.stream(observed, 0, where).sum() / total;
      log.warn(
          "[%s]: the radial selection does not fit the galaxies: %.0f%% of them are within %.0f Mpc/h, where it expects %.0f%%. Distances must be in Mpc/h, and absolute magnitudes M - 5 log10 h; jares check plots the two",
          catalogue, 100 * share, where * width, 100 * (share - widest));
    }
  }
}
