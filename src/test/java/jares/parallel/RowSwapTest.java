package jares.parallel;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.DoubleBuffer;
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
    DoubleBuffer message = DoubleBuffer.allocate(6);
    swap.pack(2, 5, message, 1);
    assertThat(message.array()).containsExactly(0, 3, 4, 5, 6, 7);
    swap.unpack(1, 3, message, 3);
    assertThat(rows).isEqualTo(new double[][] {{1, 5, 6}, {7, 5, 6}, {7, 8, 9}});
  }
}
