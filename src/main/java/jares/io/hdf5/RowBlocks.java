package jares.io.hdf5;

import jares.base.Text;
import jares.io.binary.Undecodable;
import jares.io.hdf5.format.StoredArray;
import jares.io.hdf5.format.StoredObject;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** The rows of one dataset, a block at a time. The columns that lie in it share the block. */
final class RowBlocks {
  private static final int BLOCK_BYTES = 1 << 20;
  private static final int LONGEST_ROW = 1 << 26;

  private final StoredArray array;
  private final int axis;
  private final long rows;
  private final int rowBytes;
  private ByteBuffer block = ByteBuffer.allocate(0);
  private long start;
  private long end;

  RowBlocks(StoredObject dataset, int axis) {
    this.axis = axis;
    long[] shape = dataset.shape();
    rows = shape[axis];
    long length = Arrays.stream(shape).skip(axis + 1L).reduce(1, Math::multiplyExact);
    double bytes = (double) length * dataset.type().size();
    if (bytes > LONGEST_ROW) {
      throw new Undecodable(
          "has rows of " + Text.bytes(bytes) + ", over the limit of 64 MB; save fewer columns");
    }
    rowBytes = (int) bytes;
    array = new StoredArray(dataset);
  }

  /** Moves to a row, from 0, and returns where it starts in {@link #block}. */
  int moveTo(long row) {
    if (row >= end) {
      int count = (int) Math.min(Math.max(1, BLOCK_BYTES / rowBytes), rows - row);
      block = array.readSteps(axis, row, count);
      start = row;
      end = row + count;
    }
    return (int) (row - start) * rowBytes;
  }

  ByteBuffer block() {
    return block;
  }

  boolean hasAssumedZeros() {
    return array.hasAssumedZeros();
  }
}
