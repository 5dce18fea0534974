package jares.mock;

import jares.survey.radial.RadialSelection;

/** The highest value that a radial selection has within a margin of any distance. */
final class RadialBound {
  private static final int SHELLS = 512;
  private static final int SAMPLES_A_SHELL = 64;

  private final double shellWidth;
  private final double[] bound = new double[SHELLS];

  RadialBound(RadialSelection selection, double margin) {
    shellWidth = (selection.farthest() + margin) / SHELLS;
    int reach = (int) Math.ceil(margin / shellWidth) + 1;
    for (int i = 0; i < SHELLS * SAMPLES_A_SHELL; i++) {
      double value = selection.at(i * shellWidth / SAMPLES_A_SHELL);
      int shell = i / SAMPLES_A_SHELL;
      for (int s = Math.max(0, shell - reach); s <= Math.min(SHELLS - 1, shell + reach); s++) {
        bound[s] = Math.max(bound[s], value);
      }
    }
  }

  double at(double distance) {
    return distance < SHELLS * shellWidth
        ? bound[Math.min(SHELLS - 1, (int) (distance / shellWidth))]
        : 0;
  }
}
