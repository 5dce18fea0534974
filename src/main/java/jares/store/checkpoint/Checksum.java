package jares.store.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import jares.parallel.Communicator;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.CRC32C;

/** The sum of the CRC-32Cs of labelled pieces, which any rank and thread may add in any order. */
final class Checksum {
  private final AtomicLong sum = new AtomicLong();

  /** Adds the first {@code length} values of each row. */
  void add(String label, int length, double[]... rows) {
    CRC32C crc = new CRC32C();
    crc.update(label.getBytes(UTF_8));
    ByteBuffer bytes = ByteBuffer.allocate(length * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    for (double[] row : rows) {
      bytes.clear().asDoubleBuffer().put(row, 0, length);
      crc.update(bytes);
    }
    sum.addAndGet(crc.getValue());
  }

  /** The sum over all ranks, below 2^53 for any grid. Collective. */
  long total(Communicator ranks) {
    return ranks.sum(sum.get());
  }
}
