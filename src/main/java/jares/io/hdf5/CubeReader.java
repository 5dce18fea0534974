package jares.io.hdf5;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.object.datatype.FloatingPoint;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;
import java.util.Objects;

/** The planes of one three-dimensional dataset. Threads may share it; ascending order is best. */
public final class CubeReader {
  /** Planes that share a chunk are decoded together, up to this many values. */
  private static final int BLOCK_VALUES = 1 << 22;

  private final Hdf5Reader file;
  private final String name;
  private final Dataset dataset;
  private final FileChannel channel;
  private final int[] shape;
  private final long rawAddress;
  private final int blockPlanes;
  private final ByteBuffer rawRows;
  private Object[] block = {};
  private int blockStart = -1;

  CubeReader(Hdf5Reader file, String name, Dataset dataset, FileChannel channel) {
    this.file = file;
    this.name = name;
    this.dataset = dataset;
    this.channel = channel;
    this.shape = dataset.getDimensions();
    this.rawAddress = rawAddress(dataset);
    this.rawRows = RowBuffer.allocate(shape[1], shape[2]);
    long fitting = BLOCK_VALUES / Math.max(1, (long) shape[1] * shape[2]);
    int depth = dataset instanceof ChunkedDataset chunked ? chunked.getChunkDimensions()[0] : 1;
    this.blockPlanes = (int) Math.max(1, Math.min(depth, fitting));
  }

  /** The size along axis 0, 1 or 2. */
  public int size(int axis) {
    return shape[axis];
  }

  /** A plane as new rows. */
  public double[][] plane(int plane) {
    double[][] rows = new double[shape[1]][shape[2]];
    read(plane, rows);
    return rows;
  }

  /** Fills the start of the given rows with a plane. */
  public synchronized void read(int plane, double[][] rows) {
    Objects.checkIndex(plane, shape[0]);
    file.guarded(name, () -> rawAddress < 0 ? decode(plane, rows) : copy(plane, rows));
  }

  /** Where the data are if they are plain little-endian doubles, as all of ours are; else -1. */
  private static long rawAddress(Dataset dataset) {
    return dataset instanceof ContiguousDataset contiguous
            && contiguous.getDataAddress() >= 0
            && dataset.getDataType() instanceof FloatingPoint type
            && type.getSize() == Double.BYTES
            && type.getByteOrder().equals(ByteOrder.LITTLE_ENDIAN)
        ? contiguous.getDataAddress() + dataset.getHdfFile().getUserBlockSize()
        : -1;
  }

  private double[][] copy(int plane, double[][] rows) throws IOException {
    int rowBytes = shape[2] * Double.BYTES;
    long position = rawAddress + (long) plane * shape[1] * rowBytes;
    for (int row = 0; row < shape[1]; ) {
      int count = Math.min(shape[1] - row, rawRows.capacity() / rowBytes);
      rawRows.clear().limit(count * rowBytes);
      while (rawRows.hasRemaining()) {
        if (channel.read(rawRows, position + rawRows.position()) < 0) {
          throw new EOFException("the file is truncated");
        }
      }
      position += rawRows.limit();
      DoubleBuffer values = rawRows.flip().asDoubleBuffer();
      for (int end = row + count; row < end; row++) {
        values.get(rows[row], 0, shape[2]);
      }
    }
    return rows;
  }

  private double[][] decode(int plane, double[][] rows) throws IOException {
    int start = plane - plane % blockPlanes;
    if (start != blockStart) {
      if (dataset.isEmpty()) {
        throw new IOException("it was created but never written");
      }
      int[] extent = {Math.min(blockPlanes, shape[0] - start), shape[1], shape[2]};
      if (!(dataset.getData(new long[] {start, 0, 0}, extent) instanceof Object[] planes)) {
        throw new IOException("it is a table, where numbers are expected");
      }
      block = planes;
      blockStart = start;
    }
    Object[] source = (Object[]) block[plane - start];
    for (int row = 0; row < shape[1]; row++) {
      NestedArrays.flatten(source[row], rows[row], 0);
    }
    return rows;
  }
}
