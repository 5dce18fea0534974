package jares.io.hdf5.format;

import jares.io.hdf5.format.ChunkLayout.StoredChunk;
import java.lang.ref.SoftReference;
import java.util.Optional;

/** Copies boxes of values out of a dataset's chunks. */
final class ChunkGrid {
  private final Hdf5File file;
  private final long[] shape;
  private final int valueBytes;
  private final ChunkLayout layout;
  private final ChunkFilters filters;
  private final ChunkIndex index;

  /** A chunk may serve many reads, but gives way when memory is short. */
  private SoftReference<byte[]> last = new SoftReference<>(null);

  private long lastAddress = Hdf5File.NOWHERE;

  private record WantedBox(byte[] values, long[] origin, int[] extent) {}

  ChunkGrid(StoredObject dataset, ChunkLayout layout) {
    this.layout = layout;
    file = dataset.file();
    shape = dataset.shape();
    valueBytes = dataset.type().size();
    filters = new ChunkFilters(dataset.header());
    index = ChunkIndex.of(dataset, layout);
  }

  int depth() {
    return layout.shape()[0];
  }

  /** Returns whether all the box was ever written; the rest of {@code values} is left as it is. */
  boolean copyTo(byte[] values, long[] origin, int[] extent) {
    return copyChunks(new WantedBox(values, origin, extent), new long[shape.length], 0);
  }

  private boolean copyChunks(WantedBox box, long[] corner, int axis) {
    if (axis == shape.length) {
      Optional<StoredChunk> chunk = index.find(corner);
      chunk.ifPresent(stored -> copyRuns(decoded(stored, corner), corner, box, 0, 0, 0));
      return chunk.isPresent();
    }
    boolean complete = true;
    int step = layout.shape()[axis];
    long end = box.origin[axis] + box.extent[axis];
    for (corner[axis] = box.origin[axis] / step * step; corner[axis] < end; corner[axis] += step) {
      complete &= copyChunks(box, corner, axis + 1);
    }
    return complete;
  }

  /** {@code from} and {@code to} count through the earlier axes of the chunk and of the box. */
  private void copyRuns(byte[] chunk, long[] corner, WantedBox box, int axis, int from, int to) {
    int step = layout.shape()[axis];
    long first = Math.max(box.origin[axis], corner[axis]);
    int count = (int) (Math.min(box.origin[axis] + box.extent[axis], corner[axis] + step) - first);
    int source = from * step + (int) (first - corner[axis]);
    int target = to * box.extent[axis] + (int) (first - box.origin[axis]);
    if (axis == shape.length - 1) {
      System.arraycopy(
          chunk, source * valueBytes, box.values, target * valueBytes, count * valueBytes);
      return;
    }
    for (int i = 0; i < count; i++) {
      copyRuns(chunk, corner, box, axis + 1, source + i, target + i);
    }
  }

  private byte[] decoded(StoredChunk chunk, long[] corner) {
    byte[] values = last.get();
    if (values == null || chunk.address() != lastAddress) {
      byte[] stored =
          file.read(chunk.address(), ChunkFilters.allowed((double) chunk.length())).array();
      long skipped = layout.plainEdges() && overhangs(corner) ? -1 : chunk.skippedFilters();
      values = filters.undo(stored, skipped, layout.bytes());
      last = new SoftReference<>(values);
      lastAddress = chunk.address();
    }
    return values;
  }

  private boolean overhangs(long[] corner) {
    for (int axis = 0; axis < shape.length; axis++) {
      if (corner[axis] + layout.shape()[axis] > shape[axis]) {
        return true;
      }
    }
    return false;
  }
}
