package jares.io.hdf5.format;

import static jares.io.binary.Undecodable.require;
import static jares.io.hdf5.format.Hdf5File.CHECKSUM_BYTES;

import io.airlift.compress.Decompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import io.jhdf.filter.BitShuffleFilter;
import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.filter.Lz4Filter;
import io.jhdf.filter.LzfFilter;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import jares.base.Text;
import jares.io.binary.Undecodable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Undoes the filters through which a dataset's chunks were written. */
final class ChunkFilters {
  private static final int GZIP = 1;
  private static final int SHUFFLE = 2;
  private static final int FLETCHER32 = 3;
  private static final int LZF = 32000;
  private static final int BLOSC = 32001;
  private static final int LZ4 = 32004;
  private static final int BITSHUFFLE = 32008;
  private static final int ZSTD = 32015;
  private static final Set<Integer> READ =
      Set.of(GZIP, SHUFFLE, FLETCHER32, LZF, BLOSC, LZ4, BITSHUFFLE, ZSTD);

  /** Newer files do not store the names of HDF5's own filters. */
  private static final Map<Integer, String> NAMES = Map.of(4, "szip", 5, "nbit", 6, "scaleoffset");

  /** No codec does better than zstd, which needs 4 bytes for 128 kB of one value. */
  private static final long BEST_RATIO = 1 << 15;

  private static final int LARGEST_CHUNK = 2_000_000_000;

  private final List<FilterInfo> filters;

  ChunkFilters(HeaderMessages header) {
    filters =
        header
            .first(HeaderMessages.FILTERS)
            .map(message -> new FilterPipelineMessage(message, new BitSet()).getFilters())
            .orElse(List.of());
  }

  /** The size of a chunk, unless it is too large to hold. */
  static int allowed(double bytes) {
    if (bytes > Math.min(LARGEST_CHUNK, Runtime.getRuntime().maxMemory())) {
      throw new Undecodable(
          "has chunks of "
              + Text.bytes(bytes)
              + ", and one must fit in 2 GB and in the Java heap; save it in smaller chunks");
    }
    return (int) bytes;
  }

  /** A writer skips a filter that fails, as lzf does on noise, and sets its bit in the mask. */
  byte[] undo(byte[] stored, long skipped, int chunkBytes) {
    int checksums = 0;
    for (int i = 0; i < filters.size(); i++) {
      checksums += (skipped >> i & 1) == 0 && filters.get(i).getId() == FLETCHER32 ? 1 : 0;
    }
    byte[] bytes = stored;
    for (int i = filters.size() - 1; i >= 0; i--) {
      if ((skipped >> i & 1) == 0) {
        checksums -= filters.get(i).getId() == FLETCHER32 ? 1 : 0;
        bytes = undo(filters.get(i), bytes, chunkBytes + checksums * CHECKSUM_BYTES);
      }
    }
    require(bytes.length == chunkBytes, "a chunk does not have the size of its shape");
    return bytes;
  }

  private static byte[] undo(FilterInfo filter, byte[] bytes, int length) {
    int[] options = filter.getData();
    if (!READ.contains(filter.getId())) {
      String name = NAMES.getOrDefault(filter.getId(), filter.getName().replaceFirst(";.*", ""));
      throw unread(name + " (number " + filter.getId() + ")");
    }
    if (filter.getId() == BITSHUFFLE && options.length > 4 && options[4] > 2) {
      throw unread("bitshuffle with zstd");
    }
    return switch (filter.getId()) {
      case FLETCHER32 -> withoutChecksum(bytes);
      case SHUFFLE -> new ByteShuffleFilter().decode(bytes, options);
      case GZIP -> inflate(bytes, credible(length, bytes));
      case LZF -> unlzf(bytes, credible(length, bytes));
      case ZSTD -> decompress(new ZstdDecompressor(), bytes, credible(length, bytes));
      case BLOSC -> BloscChunk.unpack(bytes, credible(length, bytes));
      case LZ4 -> new Lz4Filter().decode(sizedAtMost(length, bytes), options);
      default -> {
        boolean compressed = options.length > 4 && options[4] != 0;
        yield new BitShuffleFilter()
            .decode(compressed ? sizedAtMost(length, bytes) : bytes, options);
      }
    };
  }

  private static int credible(int length, byte[] compressed) {
    require(length <= BEST_RATIO * compressed.length, "a chunk claims too much");
    return length;
  }

  /** These chunks start with their own claim, which the library allocates. */
  private static byte[] sizedAtMost(int length, byte[] compressed) {
    require(ByteBuffer.wrap(compressed).getLong() <= length, "a chunk claims too much");
    return compressed;
  }

  static byte[] inflate(byte[] compressed, int length) {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(compressed);
      byte[] bytes = new byte[length];
      int count = inflater.inflate(bytes);
      // Only after a second compression of noise is there more.
      byte[] rest = new byte[inflater.finished() ? 0 : length / 8 + 64];
      int more = inflater.inflate(rest);
      require(inflater.finished(), "a chunk does not have the size of its shape");
      return count == length && more == 0
          ? bytes
          : ByteBuffer.allocate(count + more).put(bytes, 0, count).put(rest, 0, more).array();
    } catch (DataFormatException e) {
      throw new IllegalStateException(e);
    } finally {
      inflater.end();
    }
  }

  /** The library takes an input as long as its output for one that was not compressed. */
  private static byte[] unlzf(byte[] compressed, int length) {
    byte[] input = compressed.length == length ? Arrays.copyOf(compressed, length + 1) : compressed;
    return new LzfFilter().decode(input, new int[] {0, 0, length});
  }

  static byte[] decompress(Decompressor codec, byte[] compressed, int length) {
    byte[] bytes = new byte[length];
    int count = codec.decompress(compressed, 0, compressed.length, bytes, 0, length);
    return count == length ? bytes : Arrays.copyOf(bytes, count);
  }

  private static byte[] withoutChecksum(byte[] bytes) {
    int length = bytes.length - CHECKSUM_BYTES;
    long sum = 0;
    long sumOfSums = 0;
    for (int at = 0; at < length; at += 2) {
      int low = at + 1 < length ? Byte.toUnsignedInt(bytes[at + 1]) : 0;
      sum = carried(sum + (Byte.toUnsignedInt(bytes[at]) << Byte.SIZE | low));
      sumOfSums = carried(sumOfSums + sum);
    }
    int expected = (int) (sumOfSums << Short.SIZE | sum);
    int stored = ByteBuffer.wrap(bytes).getInt(length);
    // HDF5 before 1.6.3 stored each half with its bytes the other way round.
    if (Integer.reverseBytes(stored) != expected
        && Integer.rotateLeft(stored, Short.SIZE) != expected) {
      throw Undecodable.wrongChecksum();
    }
    return Arrays.copyOf(bytes, length);
  }

  private static long carried(long sum) {
    return (sum & 0xffff) + (sum >> Short.SIZE);
  }

  private static Undecodable unread(String filter) {
    return new Undecodable(
        "is stored through the filter "
            + filter
            + ", which is not supported; save it without that filter, or with compression='gzip' (in pandas, complib='zlib')");
  }
}
