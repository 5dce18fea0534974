package jares.survey.randoms;

/**
 * Rounds weights and their squares to multiples of a power of two. Sums of those are exact, and so
 * have the same bits in any order.
 *
 * @param unit a power of two near the typical weight
 */
record WeightQuanta(double unit) {
  private static final double STEPS_A_UNIT = 0x1p18;

  static WeightQuanta around(double typical) {
    return new WeightQuanta(Math.scalb(1.0, Math.getExponent(typical) + 1));
  }

  double weight(double weight) {
    return rounded(weight, unit / STEPS_A_UNIT);
  }

  double square(double weight) {
    return rounded(weight * weight, unit * unit / STEPS_A_UNIT);
  }

  /** Whether sums up to these totals were exact. */
  boolean hold(double total, double totalOfSquares) {
    return Math.max(total / unit, totalOfSquares / (unit * unit)) * STEPS_A_UNIT < 0x1p53;
  }

  private static double rounded(double value, double step) {
    return Math.rint(value * (1 / step)) * step;
  }
}
