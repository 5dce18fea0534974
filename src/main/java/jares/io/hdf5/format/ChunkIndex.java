package jares.io.hdf5.format;

import static jares.io.binary.Undecodable.require;

import io.jhdf.btree.BTreeV1;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkOffset;
import io.jhdf.dataset.chunked.DatasetInfo;
import io.jhdf.dataset.chunked.indexing.BTreeIndex;
import jares.io.hdf5.format.ChunkLayout.StoredChunk;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/** Says where a dataset's chunks are. */
interface ChunkIndex {
  /** The chunk whose first value is at {@code corner}; empty if it was never written. */
  Optional<StoredChunk> find(long[] corner);

  static ChunkIndex of(StoredObject dataset, ChunkLayout layout) {
    Hdf5File file = dataset.file();
    long address = layout.address();
    long[] shape = dataset.shape();
    long[] largest = dataset.space().getMaxSizes();
    for (int axis = 0; axis < shape.length; axis++) {
      require(largest[axis] < 0 || shape[axis] <= largest[axis], "it exceeds its largest shape");
    }
    return switch (layout.index()) {
      case ChunkLayout.OLD_TREE ->
          listed(
              layout, BTreeV1.createDataBTree(file.storage(), address, shape.length).getChunks());
      case ChunkLayout.NEW_TREE -> {
        DatasetInfo info = new DatasetInfo(layout.bytes(), shape, layout.shape());
        yield listed(layout, new BTreeIndex(file.storage(), address, info).getAllChunks());
      }
      case ChunkLayout.SINGLE -> corner -> layout.single();
      case ChunkLayout.IMPLICIT ->
          numbered(
              layout,
              largest,
              n -> Optional.of(new StoredChunk(address + n * layout.bytes(), layout.bytes(), 0)));
      case ChunkLayout.FIXED_ARRAY -> numbered(layout, largest, new FixedChunkArray(file, layout));
      default -> numbered(layout, largest, new GrowingChunkArray(file, layout));
    };
  }

  private static ChunkIndex listed(ChunkLayout layout, Collection<Chunk> chunks) {
    Map<ChunkOffset, StoredChunk> byCorner = new HashMap<>();
    for (Chunk chunk : chunks) {
      long[] corner = chunk.getChunkOffset();
      for (int axis = 0; axis < corner.length; axis++) {
        require(corner[axis] % layout.shape()[axis] == 0, "a chunk is out of place");
      }
      long skipped = chunk.getFilterMask().stream().mapToLong(filter -> 1L << filter).sum();
      StoredChunk stored = new StoredChunk(chunk.getAddress(), chunk.getSize(), skipped);
      require(byCorner.put(new ChunkOffset(corner), stored) == null, "a chunk is listed twice");
    }
    return corner -> Optional.ofNullable(byCorner.get(new ChunkOffset(corner)));
  }

  /** Chunks are counted through the largest shape, not the present one, an unlimited axis first. */
  private static ChunkIndex numbered(
      ChunkLayout layout, long[] largest, LongFunction<Optional<StoredChunk>> byNumber) {
    int[] axes =
        IntStream.range(0, largest.length)
            .boxed()
            .sorted(Comparator.comparing(axis -> largest[axis] >= 0))
            .mapToInt(Integer::intValue)
            .toArray();
    return corner -> {
      long number = 0;
      for (int axis : axes) {
        int step = layout.shape()[axis];
        number = number * ((largest[axis] + step - 1) / step) + corner[axis] / step;
      }
      return byNumber.apply(number);
    };
  }
}
