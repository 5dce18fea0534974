package jares.survey.window;

import jares.grid.Box;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** A radial selection at evenly spaced distances across the box, for look-ups that cost little. */
final class RadialTable {
  private static final int STEPS = 1 << 15;

  private final double[] values = new double[STEPS + 2];
  private final double step;

  RadialTable(DoubleUnaryOperator selection, Box box) {
    step = box.reach() / STEPS;
    Arrays.setAll(values, i -> selection.applyAsDouble((i + 0.5) * step));
  }

  /** The selection at a distance up to {@link Box#reach}. */
  double at(double distance) {
    return values[(int) (distance / step)];
  }

  /** The distance at which the selection first passes a level; infinite if it never does. */
  double firstAbove(double level) {
    for (int i = 0; i < values.length; i++) {
      if (values[i] > level) {
        return i * step;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** The distance past which the selection stays at or below a level. */
  double lastAbove(double level) {
    int end = values.length;
    while (end > 0 && values[end - 1] <= level) {
      end--;
    }
    return end * step;
  }
}
