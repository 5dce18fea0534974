package jares.survey.regions;

import java.util.stream.Stream;

/**
 * The galaxies in some voxels, and those that the window leads one to expect there.
 *
 * @param window the sum of the smooth window
 * @param clustering the variance of that sum, were it modulated as the galaxies are
 * @param noise the variance of a count over its mean
 */
record Abundance(
    double galaxies,
    double expected,
    double window,
    double clustering,
    double voxels,
    double noise) {
  Abundance plus(Abundance other) {
    return add(1, other);
  }

  Abundance minus(Abundance other) {
    return add(-1, other);
  }

  double ratio() {
    return expected > 0 ? galaxies / expected : 0;
  }

  /** That of so many galaxies in these voxels, from shot noise and clustering. */
  double variance(double count) {
    return count > 0 ? noise * count + count * count * clustering / (window * window) : 0;
  }

  /** How far two ratios differ, in the sd that chance would give both at the higher one. */
  double deviationFrom(Abundance other) {
    double higher = Math.max(ratio(), other.ratio());
    if (!(expected > 0 && other.expected > 0 && higher > 0)) {
      return 0;
    }
    return Math.abs(ratio() - other.ratio())
        / Math.sqrt(varianceOfRatio(higher) + other.varianceOfRatio(higher));
  }

  /** The sd of the share of these galaxies that lies in one half of the voxels. */
  double chanceOfHalf() {
    return 0.5 * Math.sqrt(variance(galaxies)) / galaxies;
  }

  static Abundance total(Abundance[] parts) {
    return Stream.of(parts).reduce(Abundance::plus).orElseThrow();
  }

  /** Kolmogorov's distance between the galaxies and what is expected, over parts in some order. */
  static double widestGap(Abundance[] parts) {
    Abundance all = total(parts);
    double gap = 0;
    double widest = 0;
    for (Abundance part : parts) {
      gap += part.galaxies / all.galaxies - part.expected / all.expected;
      widest = Math.max(widest, Math.abs(gap));
    }
    return widest;
  }

  private double varianceOfRatio(double ratio) {
    return variance(ratio * expected) / (expected * expected);
  }

  private Abundance add(double sign, Abundance other) {
    return new Abundance(
        galaxies + sign * other.galaxies,
        expected + sign * other.expected,
        window + sign * other.window,
        clustering + sign * other.clustering,
        voxels + sign * other.voxels,
        noise);
  }
}
