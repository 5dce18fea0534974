package jares.fft.lines;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * One pass of a Cooley-Tukey transform that decimates in frequency, as tables for its butterflies.
 *
 * @param from where each butterfly finds its first point. The others follow at {@code fromGap}
 * @param to the same for its results
 * @param twiddles for each butterfly, the cosine and the sine for each result but the first
 */
record Pass(int radix, int[] from, int fromGap, int[] to, int toGap, float[] twiddles) {
  /** A pass takes about as long whatever its radix, so the largest come first. */
  private static final int[] RADICES = {8, 6, 5, 4, 3, 2};

  /** Whether a length is above 1, and made of 2, 3 and 5. */
  static boolean handles(int length) {
    int radix = radixOf(length);
    return radix > 1 && (radix == length || handles(length / radix));
  }

  /**
   * The first pass reads the source, and the last writes the target, with the frequencies in order.
   * Between them the points stay in a strip. Each step is that from one point to the next.
   */
  static Pass[] plan(int length, int sourceStep, int stripStep, int targetStep) {
    List<Pass> passes = new ArrayList<>();
    for (int size = length; size > 1; size /= radixOf(size)) {
      int radix = radixOf(size);
      int part = size / radix;
      int block = size;
      int[] firsts = IntStream.range(0, length).filter(point -> point % block < part).toArray();
      int step = size == length ? sourceStep : stripStep;
      IntUnaryOperator place =
          part == 1 ? point -> frequencyAt(point, length) * targetStep : point -> point * stripStep;
      passes.add(
          new Pass(
              radix,
              IntStream.of(firsts).map(point -> point * step).toArray(),
              part * step,
              IntStream.of(firsts).map(place).toArray(),
              place.applyAsInt(part),
              twiddles(firsts, radix, size)));
    }
    return passes.toArray(Pass[]::new);
  }

  private static int radixOf(int size) {
    return IntStream.of(RADICES).filter(radix -> size % radix == 0).findFirst().orElse(1);
  }

  /** That which the passes would leave at a point of the strip. */
  private static int frequencyAt(int point, int size) {
    if (size == 1) {
      return 0;
    }
    int part = size / radixOf(size);
    return point / part + radixOf(size) * frequencyAt(point % part, part);
  }

  /** StrictMath gives every node the same bits. */
  private static float[] twiddles(int[] firsts, int radix, int size) {
    FloatBuffer table = FloatBuffer.allocate(2 * (radix - 1) * firsts.length);
    for (int first : firsts) {
      for (int result = 1; result < radix; result++) {
        double angle = -2 * Math.PI * (first % size) * result / size;
        table.put((float) StrictMath.cos(angle)).put((float) StrictMath.sin(angle));
      }
    }
    return table.array();
  }
}
