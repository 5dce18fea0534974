package jares.survey.radial;

import jares.config.catalogue.Coverage;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The window below which a voxel counts as unobserved. The floor saves the time of voxels that hold
 * next to no galaxies, so by default it goes as low as a flux-limited survey's tail needs.
 */
public final class WindowFloor {
  /** The default for a selection that has no long tail. */
  public static final double HIGHEST = 0.01;

  /** The share of the galaxies that may lie where the selection is under twice the floor. */
  private static final double FAINT_SHARE = 0.01;

  private static final int SHELLS = 4096;

  private WindowFloor() {}

  /** The one that the user has given, or else that which suits the selection. */
  public static double of(Coverage coverage, RadialSelection selection) {
    return coverage
        .windowFloor()
        .orElseGet(() -> suiting(selection::at, selection.nearest(), selection.farthest()));
  }

  /** For a selection between two distances. */
  static double suiting(DoubleUnaryOperator selection, double nearest, double farthest) {
    record ThinShell(double selection, double galaxies) {}

    double step = (farthest - nearest) / SHELLS;
    List<ThinShell> faintestFirst =
        IntStream.range(0, SHELLS)
            .mapToDouble(i -> nearest + (i + 0.5) * step)
            .mapToObj(
                r -> new ThinShell(selection.applyAsDouble(r), r * r * selection.applyAsDouble(r)))
            .sorted(Comparator.comparingDouble(ThinShell::selection))
            .toList();
    double spare = FAINT_SHARE * faintestFirst.stream().mapToDouble(ThinShell::galaxies).sum();
    for (ThinShell shell : faintestFirst) {
      spare -= shell.galaxies();
      if (spare < 0) {
        // The half leaves room for a mask, and for the slope of the selection across a voxel.
        return Math.min(HIGHEST, shell.selection() / 2);
      }
    }
    return HIGHEST;
  }
}
