package jares.survey.load;

import jares.base.Text;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;

/** Where a simulation's haloes lie along one axis. Wrapping would hide a wrong unit or box size. */
final class BoxExtent {
  private static final int BINS_A_SIDE = 2000;

  /** Haloes are counted up to this many sides from the first. */
  private static final int REACH = 2;

  /** An empty slab is doubted if it should hold this many haloes, and is this thick in Mpc/h. */
  private static final double MISSING_HALOES = 25;

  private static final double THINNEST_GAP = 2;

  /** The share at each end that is not counted, since velocities carry some haloes past a face. */
  private static final double TAIL = 0.02;

  /** What clustering and velocities add to the extent: a share of the side, and Mpc/h. */
  private static final double SPARE_SHARE = 0.02;

  private static final double SPARE_LENGTH = 4;

  private final int axis;
  private final double side;
  private final DoubleSummaryStatistics range = new DoubleSummaryStatistics();
  private final long[] counts = new long[2 * REACH * BINS_A_SIDE];
  private double start;

  BoxExtent(int axis, double side) {
    this.axis = axis;
    this.side = side;
  }

  void add(double position) {
    if (range.getCount() == 0) {
      start = position - REACH * side;
    }
    range.accept(position);
    counts[
        (int) Math.max(0, Math.min(counts.length - 1, (position - start) / side * BINS_A_SIDE))]++;
  }

  /** Why the side is not the simulation's, if it is not. */
  Optional<String> misfit() {
    double haloes = (double) range.getCount();
    double gap = side - (range.getMax() - range.getMin());
    double filled = (quantile(1 - TAIL) - quantile(TAIL)) / (1 - 2 * TAIL);
    double chance = 4 * Math.sqrt(2 * TAIL / haloes);
    boolean tooLarge = gap > THINNEST_GAP && haloes * gap / side > MISSING_HALOES;
    boolean tooSmall = filled > side * (1 + SPARE_SHARE + chance) + SPARE_LENGTH;
    return tooLarge || tooSmall
        ? Optional.of(
            Text.format(
                "span %.5g to %.5g in %s, but [system] L%d is %.5g",
                range.getMin(), range.getMax(), "xyz".charAt(axis), axis, side))
        : Optional.empty();
  }

  private double quantile(double share) {
    int bin = 0;
    for (long below = counts[0];
        (double) below < share * (double) range.getCount();
        below += counts[bin]) {
      bin++;
    }
    return bin * side / BINS_A_SIDE;
  }
}
