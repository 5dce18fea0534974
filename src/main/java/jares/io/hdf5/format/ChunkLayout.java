package jares.io.hdf5.format;

import static jares.io.binary.ByteBuffers.skip;
import static jares.io.binary.Undecodable.require;

import jares.io.binary.ByteBuffers;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/**
 * How a dataset is cut into chunks.
 *
 * @param bytes the size of a chunk before any filter
 * @param index the kind of index, one of the constants
 * @param address where the index is
 * @param single the only chunk, if there is no index
 * @param plainEdges whether chunks that overhang the dataset skip all filters
 */
record ChunkLayout(
    int[] shape,
    int bytes,
    int index,
    long address,
    Optional<StoredChunk> single,
    boolean plainEdges) {
  static final int OLD_TREE = 0;
  static final int SINGLE = 1;
  static final int IMPLICIT = 2;
  static final int FIXED_ARRAY = 3;
  static final int EXTENSIBLE_ARRAY = 4;
  static final int NEW_TREE = 5;

  /** Bit i of {@code skippedFilters} is set if filter i was not applied to this chunk. */
  record StoredChunk(long address, long length, long skippedFilters) {}

  /** Parses a layout message from after its class. */
  static ChunkLayout parse(StoredObject dataset, int version, ByteBuffer message) {
    Hdf5File file = dataset.file();
    int axes = dataset.shape().length;
    int flags = version < 4 ? 0 : message.get();
    require(axes > 0 && (version < 3 || message.get() == axes + 1), "its chunks have other axes");
    long oldAddress = version < 4 ? file.address(message) : Hdf5File.NOWHERE;
    int lengthBytes = version < 4 ? Integer.BYTES : message.get();
    int[] shape = new int[axes];
    Arrays.setAll(shape, axis -> Math.toIntExact(ByteBuffers.unsigned(message, lengthBytes)));
    require(Arrays.stream(shape).allMatch(length -> length > 0), "its chunks are empty");
    int valueBytes = dataset.type().size();
    double size = Arrays.stream(shape).asDoubleStream().reduce(valueBytes, (a, b) -> a * b);
    int bytes = ChunkFilters.allowed(size);
    if (version < 4) {
      return new ChunkLayout(shape, bytes, OLD_TREE, oldAddress, Optional.empty(), false);
    }
    int index = skip(message, lengthBytes).get();
    boolean filteredSingle = index == SINGLE && (flags & 2) != 0;
    long length = filteredSingle ? file.length(message) : bytes;
    long skipped = filteredSingle ? message.getInt() : 0;
    long address = file.address(skip(message, parameterBytes(index)));
    Optional<StoredChunk> single =
        index == SINGLE ? Optional.of(new StoredChunk(address, length, skipped)) : Optional.empty();
    return new ChunkLayout(shape, bytes, index, address, single, (flags & 1) != 0);
  }

  /** The index repeats its parameters in its own header. */
  private static int parameterBytes(int index) {
    return switch (index) {
      case SINGLE, IMPLICIT -> 0;
      case FIXED_ARRAY -> 1;
      case EXTENSIBLE_ARRAY -> 5;
      case NEW_TREE -> 6;
      default -> throw new IllegalStateException("its chunk index is of no known kind");
    };
  }
}
