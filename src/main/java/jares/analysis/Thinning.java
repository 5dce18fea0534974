package jares.analysis;

import java.util.stream.IntStream;

/** An even selection from a long chain. */
public final class Thinning {
  private Thinning() {}

  public static double[] to(int most, double[] draws) {
    int count = Math.min(most, draws.length);
    return IntStream.range(0, count)
        .mapToDouble(i -> draws[(int) ((long) i * draws.length / count)])
        .toArray();
  }
}
