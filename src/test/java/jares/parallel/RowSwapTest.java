package jares.parallel;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class RowSwapTest {
  @Test
  void piecesAddUpBeyondTheRangeOfAnInt() {
    RowSwap swap = new RowSwap(1, new double[][] {new double[1025]}, 5_000_000, 7);
    long sent = 0;
    long received = 0;
    for (long start = 0; start < swap.words(); start += 1 << 20) {
      sent += swap.outgoing(start, 1 << 20);
      received += swap.incoming(start, 1 << 20);
    }
    assertThat(new long[] {sent, received}).containsExactly(1025L * 5_000_000, 1025 * 7);
  }

  @Test
  void aPieceMayStartAndEndWithinRows() {
    double[][] rows = {{1, 2, 3}, {4, 5, 6}, {7, 8, 9}};
    RowSwap swap = new RowSwap(1, rows, 3, 3);
    ByteBuffer message = ByteBuffer.allocate(6 * Long.BYTES);
    swap.pack(2, 5, message, 1);
    double[] words = new double[6];
    message.asDoubleBuffer().get(words);
    assertThat(words).containsExactly(0, 3, 4, 5, 6, 7);
    swap.unpack(1, 3, message, 3);
    assertThat(rows).isEqualTo(new double[][] {{1, 5, 6}, {7, 5, 6}, {7, 8, 9}});
  }

  @Test
  void complexFloatsArriveWholeFromPiecesThatEndWithinRows() {
    float[] re = {1, 2, 3, 4, 5, 6, 7};
    float[] im = {-1, -2, -3, -4, -5, -6, -7};
    FloatRows sent =
        new FloatRows(new float[][] {re, re}, new float[][] {im, im}, new int[] {4, 0}, 3);
    float[][] arrived = new float[4][3];
    FloatRows received =
        new FloatRows(Arrays.copyOf(arrived, 2), Arrays.copyOfRange(arrived, 2, 4), new int[2], 3);
    ByteBuffer message = ByteBuffer.allocate(4 * Long.BYTES);
    for (int start = 0; start < 6; start += 4) {
      int words = Math.min(4, 6 - start);
      new RowSwap(1, sent, 2, 0).pack(start, words, message, 0);
      new RowSwap(0, received, 0, 2).unpack(start, words, message, 0);
    }
    assertThat(arrived).isEqualTo(new float[][] {{5, 6, 7}, {1, 2, 3}, {-5, -6, -7}, {-1, -2, -3}});
  }
}
