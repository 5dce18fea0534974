package jares.parallel.mpj;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PackedRowsTest {
  @Test
  void piecesOfAnExchangePastTwoToThe31AddUp() {
    for (long side : new long[] {1291, 2048}) {
      long words = side * side * side;
      long total = 0;
      for (long start = 0; start < words + Mailbox.CAPACITY; start += Mailbox.CAPACITY) {
        total += PackedRows.pieceLength(words, start);
      }
      assertThat(total).isEqualTo(words);
    }
  }
}
