package jares.survey.radial;

import jares.base.InputException;
import jares.config.catalogue.CutRange;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A catalogue's completeness against comoving distance in Mpc/h. Every kind ends as an evenly
 * spaced table with sharp ends, interpolated linearly. Thread-safe.
 */
public final class RadialSelection {
  private static final int FINE_STEPS = 1 << 14;

  private final double start;
  private final double stepsPerMpc;
  private final double[] values;
  private final double nearest;
  private final double farthest;
  private final OptionalDouble peakDensity;

  /**
   * @param values two or more, at {@code start + i step}; the end ones hold beyond the table
   * @param reach outside it the selection is 0
   */
  RadialSelection(
      double start, double step, double[] values, CutRange reach, OptionalDouble peakDensity) {
    this.start = start;
    this.stepsPerMpc = 1 / step;
    this.values = values;
    this.peakDensity = peakDensity;
    int[] filled = IntStream.range(0, values.length).filter(i -> values[i] > 0).toArray();
    if (filled.length == 0) {
      throw empty(reach);
    }
    int first = filled[0];
    int last = filled[filled.length - 1];
    nearest = Math.max(reach.low(), first == 0 ? 0 : start + (first - 1) * step);
    farthest =
        last == values.length - 1
            ? reach.high()
            : Math.min(reach.high(), start + (last + 1) * step);
    if (!(nearest < farthest)) {
      throw empty(reach);
    }
  }

  /**
   * From values at the centres of even shells that span {@code reach}, the first at {@code start}.
   */
  public static RadialSelection ofShells(
      double start, double step, double[] values, CutRange reach) {
    double[] table = values.length > 1 ? values : new double[] {values[0], values[0]};
    return new RadialSelection(start, step, table, reach, OptionalDouble.empty());
  }

  /** Tabulates a function of distance so finely that the table stands in for it. */
  static RadialSelection sampling(
      DoubleUnaryOperator function, CutRange reach, OptionalDouble peakDensity) {
    double step = (reach.high() - reach.low()) / FINE_STEPS;
    double[] values = new double[FINE_STEPS + 1];
    for (int i = 0; i <= FINE_STEPS; i++) {
      values[i] = function.applyAsDouble(Math.min(reach.high(), reach.low() + i * step));
    }
    return new RadialSelection(reach.low(), step, values, reach, peakDensity);
  }

  /** The part of {@code reach} from {@code low} to {@code high}, which must not be empty. */
  static CutRange within(CutRange reach, double low, double high) {
    CutRange shared = new CutRange(Math.max(low, reach.low()), Math.min(high, reach.high()));
    if (!(shared.low() < shared.high())) {
      throw new InputException(
          "the radial selection covers %.6g to %.6g Mpc/h, but the cuts on redshift and"
              + " distance keep only %.6g to %.6g Mpc/h",
          low, high, reach.low(), reach.high());
    }
    return shared;
  }

  public double at(double r) {
    if (!(r >= nearest && r <= farthest)) {
      return 0;
    }
    double position = Math.max(0, Math.min((r - start) * stepsPerMpc, values.length - 1));
    int i = Math.min((int) position, values.length - 2);
    return values[i] + (position - i) * (values[i + 1] - values[i]);
  }

  /** The selection is 0 closer than this. */
  public double nearest() {
    return nearest;
  }

  /** The selection is 0 beyond this, which is finite. */
  public double farthest() {
    return farthest;
  }

  /** Galaxies per (Mpc/h)^3 where the selection is 1, if it comes from a table of densities. */
  public OptionalDouble peakDensity() {
    return peakDensity;
  }

  private static InputException empty(CutRange reach) {
    return new InputException(
        "the radial selection is 0 all the way from %.6g to %.6g Mpc/h; check its keys, and the"
            + " cuts on magnitude and redshift",
        reach.low(), reach.high());
  }
}
