package jares.io.hdf5;

import jares.io.binary.SeekableFile;
import jares.io.hdf5.format.Hdf5Type;
import jares.io.hdf5.format.StoredArray;
import jares.io.hdf5.format.StoredObject;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.Objects;

/** The planes of one three-dimensional dataset. Threads may share it; ascending order is best. */
public final class CubeReader {
  /** Planes that share a chunk are decoded together, up to this many values. */
  private static final int BLOCK_VALUES = 1 << 22;

  private final Hdf5Reader file;
  private final String name;
  private final SeekableFile bytes;
  private final int[] shape;
  private final Hdf5Type type;
  private final StoredScale scale;
  private final StoredArray array;

  /** Where the data are if they are plain little-endian doubles, as all of ours are; else -1. */
  private final long rawAddress;

  private final int blockPlanes;
  private final ByteBuffer rawRows;
  private ByteBuffer block = ByteBuffer.allocate(0);
  private int blockStart = -1;

  CubeReader(Hdf5Reader file, String name, StoredObject dataset, int[] shape) {
    this.file = file;
    this.name = name;
    this.bytes = dataset.file().bytes();
    this.shape = shape;
    this.type = dataset.type();
    if (!type.isScalar() || type.isText()) {
      throw type.refusal();
    }
    this.scale = new StoredScale(dataset, type);
    this.array = new StoredArray(dataset);
    boolean raw = scale.isPlain() && type.equals(new Hdf5Type.IeeeType(Double.BYTES, false));
    this.rawAddress = raw ? array.position().orElse(-1) : -1;
    this.rawRows = rawAddress < 0 ? ByteBuffer.allocate(0) : RowBuffer.allocate(shape[1], shape[2]);
    long fitting = BLOCK_VALUES / Math.max(1, (long) shape[1] * shape[2]);
    this.blockPlanes = (int) Math.max(1, Math.min(array.chunkDepth(), fitting));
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

  private double[][] copy(int plane, double[][] rows) {
    int rowBytes = shape[2] * Double.BYTES;
    long position = rawAddress + (long) plane * shape[1] * rowBytes;
    for (int row = 0; row < shape[1]; ) {
      int count = Math.min(shape[1] - row, rawRows.capacity() / rowBytes);
      bytes.fill(position, rawRows.clear().limit(count * rowBytes));
      position += rawRows.limit();
      DoubleBuffer values = rawRows.flip().asDoubleBuffer();
      for (int end = row + count; row < end; row++) {
        values.get(rows[row], 0, shape[2]);
      }
    }
    return rows;
  }

  private double[][] decode(int plane, double[][] rows) {
    int start = plane - plane % blockPlanes;
    if (start != blockStart) {
      block = array.readSteps(0, start, Math.min(blockPlanes, shape[0] - start));
      blockStart = start;
    }
    int at = (plane - start) * shape[1] * shape[2] * type.size();
    for (int row = 0; row < shape[1]; row++) {
      for (int i = 0; i < shape[2]; i++, at += type.size()) {
        rows[row][i] = scale.number(block, at);
      }
    }
    return rows;
  }
}
