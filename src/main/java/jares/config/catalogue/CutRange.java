package jares.config.catalogue;

import jares.config.syntax.Key;
import jares.config.syntax.Section;
import jares.io.table.CutEdges;

/** The ends of a cut. An end that the user left open is infinite. */
public record CutRange(double low, double high) {
  public static final CutRange ALL =
      new CutRange(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Whether either end cuts anything. */
  public boolean isBounded() {
    return Double.isFinite(low) || Double.isFinite(high);
  }

  /** Whether {@code low <= x < high}. */
  public boolean holds(double x) {
    return x >= low && x < high;
  }

  /** Whether {@code low < x <= high}, the rule for magnitudes. With no bounds NaN passes too. */
  public boolean holdsMagnitude(double x) {
    return !isBounded() || (x > low && x <= high);
  }

  /** The end that a stored value was rounded from, if any; otherwise the value. */
  public double snap(double x, boolean singlePrecision) {
    return CutEdges.snap(low, CutEdges.snap(high, x, singlePrecision), singlePrecision);
  }

  /** Reads two keys that must both have a value. */
  static CutRange required(Section section, Key<Double> low, Key<Double> high) {
    return ordered(section, low, section.get(low), high, section.get(high));
  }

  static CutRange optional(Section section, Key<Double> low, Key<Double> high) {
    return ordered(
        section, low, section.find(low).orElse(ALL.low), high, section.find(high).orElse(ALL.high));
  }

  private static CutRange ordered(
      Section section, Key<Double> low, double from, Key<Double> high, double to) {
    section.requireBelow(low, from, high, to);
    return new CutRange(from, to);
  }
}
