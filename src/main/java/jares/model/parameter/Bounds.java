package jares.model.parameter;

import java.util.function.DoublePredicate;

/** The ends of a prior, and the test that says whether they belong to it. */
public record Bounds(double low, double high, DoublePredicate inside) {
  public static final Bounds POSITIVE = new Bounds(0, Double.POSITIVE_INFINITY, x -> x > 0);

  public static final Bounds ANY =
      new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, x -> true);

  public boolean admits(double value) {
    return Double.isFinite(value) && inside.test(value);
  }
}
