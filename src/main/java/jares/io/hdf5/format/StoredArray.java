package jares.io.hdf5.format;

import static jares.io.binary.ByteBuffers.skip;
import static jares.io.binary.ByteBuffers.take;
import static jares.io.binary.Undecodable.require;

import jares.io.binary.Undecodable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The bytes of a dataset's values, whatever its layout. It serves one thread at a time. */
public final class StoredArray {
  private static final int COMPACT = 0;
  private static final int CONTIGUOUS = 1;
  private static final int CHUNKED = 2;
  private static final int VIRTUAL = 3;
  private static final int NEWEST_LAYOUT = 5;
  private static final int MOST_TEXT_BYTES = 1 << 26;

  private final Hdf5File file;
  private final long[] shape;
  private final Hdf5Type type;
  private final int valueBytes;
  private final Optional<ByteBuffer> fill;
  private long position = Hdf5File.NOWHERE;
  private @Nullable ByteBuffer compact;
  private @Nullable ChunkGrid chunks;
  private boolean metGap;

  public StoredArray(StoredObject dataset) {
    file = dataset.file();
    shape = dataset.shape();
    type = dataset.type();
    valueBytes = type.size();
    fill = fillOf(dataset.header()).filter(ByteBuffer::hasRemaining);
    require(fill.isEmpty() || fill.get().limit() == valueBytes, "its fill value has a wrong size");
    if (dataset.header().has(HeaderMessages.EXTERNAL_FILES)) {
      throw elsewhere("keeps its values in external raw files");
    }
    locate(dataset, dataset.header().required(HeaderMessages.LAYOUT));
    boolean written = position != Hdf5File.NOWHERE || compact != null || chunks != null;
    if (!written && fill.isEmpty() && dataset.count() > 0) {
      throw new Undecodable("was created but never written; write its values, or a fill value");
    }
  }

  /** Where in the file the values are, if they lie there plainly, one after another. */
  public OptionalLong position() {
    return position == Hdf5File.NOWHERE ? OptionalLong.empty() : OptionalLong.of(position);
  }

  /** How many steps along the first axis are best read together. */
  public int chunkDepth() {
    return chunks == null ? 1 : chunks.depth();
  }

  /** Whether zeros have been read for a part that was never written and has no fill value. */
  public boolean hasAssumedZeros() {
    return metGap && fill.isEmpty();
  }

  /** All values, in C order. */
  public ByteBuffer readAll() {
    int[] extent = Arrays.stream(shape).mapToInt(Math::toIntExact).toArray();
    return read(new long[shape.length], extent);
  }

  /** All values as text, for a dataset of names or of lines. */
  public List<String> readTexts() {
    double length = Arrays.stream(shape).asDoubleStream().reduce(valueBytes, (a, b) -> a * b);
    if (length > MOST_TEXT_BYTES) {
      throw new Undecodable("has a header of over 64 MB, which is not read; save it without one");
    }
    ByteBuffer bytes = readAll();
    return IntStream.range(0, bytes.limit() / valueBytes)
        .mapToObj(value -> type.text(bytes, value * valueBytes))
        .toList();
  }

  /** Some steps along an axis, and all along the later ones. Earlier axes must have length 1. */
  public ByteBuffer readSteps(int axis, long first, int count) {
    long[] origin = new long[shape.length];
    int[] extent = new int[shape.length];
    Arrays.setAll(extent, a -> a == axis ? count : Math.toIntExact(shape[a]));
    origin[axis] = first;
    return read(origin, extent);
  }

  private ByteBuffer read(long[] origin, int[] extent) {
    int length = Arrays.stream(extent).reduce(valueBytes, Math::multiplyExact);
    long start = 0;
    for (int axis = 0; axis < shape.length; axis++) {
      start = start * shape[axis] + origin[axis];
    }
    if (position != Hdf5File.NOWHERE) {
      return file.bytes().read(position + start * valueBytes, length);
    }
    if (compact != null) {
      return take(compact.position(Math.toIntExact(start * valueBytes)), length);
    }
    byte[] values = new byte[length];
    if (fill.isPresent()) {
      for (int at = 0; at < length; at += valueBytes) {
        fill.get().get(0, values, at, valueBytes);
      }
    }
    if (chunks != null && length > 0) {
      metGap |= !chunks.copyTo(values, origin, extent);
    }
    return ByteBuffer.wrap(values).order(ByteOrder.LITTLE_ENDIAN);
  }

  private void locate(StoredObject dataset, ByteBuffer layout) {
    int version = layout.get();
    if (version > NEWEST_LAYOUT) {
      throw new Undecodable(
          "has a layout from a newer HDF5, which is not supported; save it with libver='earliest'");
    }
    int oldAxes = version < 3 ? layout.get() : 0;
    int kind = layout.get();
    skip(layout, version < 3 ? 5 : 0);
    switch (kind) {
      case COMPACT -> {
        skip(layout, oldAxes * Integer.BYTES);
        compact = take(layout, version < 3 ? layout.getInt() : layout.getChar());
      }
      case CONTIGUOUS -> {
        long address = file.address(layout);
        long length = Math.multiplyExact(dataset.count(), valueBytes);
        if (address != Hdf5File.NOWHERE) {
          require(version < 3 || file.length(layout) >= length, "it is shorter than its shape");
          position = file.position(address, length);
        }
      }
      case CHUNKED -> {
        ChunkLayout chunking = ChunkLayout.parse(dataset, version, layout);
        chunks = chunking.address() == Hdf5File.NOWHERE ? null : new ChunkGrid(dataset, chunking);
      }
      case VIRTUAL -> throw elsewhere("is a virtual dataset");
      default -> throw new IllegalStateException("its layout is of no known kind");
    }
  }

  private static Undecodable elsewhere(String what) {
    return new Undecodable(
        what
            + ", which is not supported; copy the values into an ordinary one: new[name] = old[:]");
  }

  private static Optional<ByteBuffer> fillOf(HeaderMessages header) {
    return header
        .first(HeaderMessages.FILL_VALUE)
        .flatMap(StoredArray::definedFill)
        .or(() -> header.first(HeaderMessages.OLD_FILL_VALUE))
        .map(sized -> take(sized, Math.max(0, sized.getInt())));
  }

  private static Optional<ByteBuffer> definedFill(ByteBuffer message) {
    boolean old = message.get(0) < 3;
    boolean defined = old ? message.get(3) != 0 : (message.get(1) & 0x20) != 0;
    return defined ? Optional.of(message.position(old ? 4 : 2)) : Optional.empty();
  }
}
