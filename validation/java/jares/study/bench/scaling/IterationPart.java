package jares.study.bench.scaling;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** The parts of an iteration's time, each with the law by which the cost model scales it. */
enum IterationPart {
  COMPUTE("V log2(V) / (R T)"),
  EXCHANGE("V (R - 1) / R^2"),
  REDUCTIONS("log2(R)"),
  OUTPUT("V / R");

  private final String law;

  IterationPart(String law) {
    this.law = law;
  }

  /** For V voxels, R ranks and T threads a rank. */
  String law() {
    return law;
  }

  /** The value of {@link #law}. */
  double load(JobLayout layout) {
    double voxelsOfRank = layout.voxels() / layout.ranks();
    return switch (this) {
      case COMPUTE -> layout.voxels() * log2(layout.voxels()) / layout.cores();
      case EXCHANGE -> voxelsOfRank * (layout.ranks() - 1) / layout.ranks();
      case REDUCTIONS -> log2(layout.ranks());
      case OUTPUT -> voxelsOfRank;
    };
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  static double total(ToDoubleFunction<IterationPart> seconds) {
    return Arrays.stream(values()).mapToDouble(seconds).sum();
  }

  private static double log2(double x) {
    return Math.log(x) / Math.log(2);
  }
}
