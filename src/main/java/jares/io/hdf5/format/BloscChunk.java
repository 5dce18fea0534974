package jares.io.hdf5.format;

import static jares.io.binary.Undecodable.require;

import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import jares.io.binary.ByteBuffers;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Unpacks a buffer of Blosc 1: a header of 16 bytes, the start of each block, and the blocks, each
 * of which was shuffled and then compressed whole or in one stream for each byte of an item.
 */
final class BloscChunk {
  private static final int HEADER_BYTES = 16;
  private static final int NEWEST_VERSION = 2;
  private static final int BYTE_SHUFFLE = 1;
  private static final int COPIED = 2;
  private static final int BIT_SHUFFLE = 4;
  private static final int NOT_SPLIT = 16;
  private static final int MOST_STREAMS = 16;
  private static final int SHORTEST_STREAM = 128;

  /** BloscLZ gives a longer distance two further bytes. */
  private static final int NEAR = 8191;

  private final ByteBuffer stored;
  private final int flags;
  private final int itemBytes;

  private BloscChunk(byte[] bytes) {
    stored = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    flags = Byte.toUnsignedInt(stored.get(2));
    itemBytes = Byte.toUnsignedInt(stored.get(3));
  }

  /** The content, which may be {@code longest} bytes long. */
  static byte[] unpack(byte[] bytes, int longest) {
    return new BloscChunk(bytes).content(longest);
  }

  private byte[] content(int longest) {
    int length = stored.getInt(4);
    int blockBytes = stored.getInt(8);
    require(
        stored.get(0) <= NEWEST_VERSION && itemBytes > 0 && blockBytes > 0,
        "a chunk has no Blosc header");
    require(length >= 0 && length <= longest, "a chunk claims too much");
    byte[] content = new byte[length];
    if ((flags & COPIED) != 0) {
      stored.get(HEADER_BYTES, content);
      return content;
    }
    for (long at = 0; at < length; at += blockBytes) {
      int size = (int) Math.min(blockBytes, length - at);
      boolean split =
          (flags & NOT_SPLIT) == 0
              && size == blockBytes
              && itemBytes <= MOST_STREAMS
              && size / itemBytes >= SHORTEST_STREAM;
      stored.position(stored.getInt(HEADER_BYTES + Integer.BYTES * (int) (at / blockBytes)));
      System.arraycopy(unshuffled(block(size, split ? itemBytes : 1)), 0, content, (int) at, size);
    }
    return content;
  }

  private byte[] block(int size, int streams) {
    ByteBuffer block = ByteBuffer.allocate(size);
    int length = size / streams;
    for (int stream = 0; stream < streams; stream++) {
      int packedBytes = stored.getInt();
      require(packedBytes > 0 && packedBytes <= stored.remaining(), "a block runs past its chunk");
      byte[] packed = new byte[packedBytes];
      stored.get(packed);
      block.put(packedBytes == length ? packed : expanded(packed, length));
    }
    require(!block.hasRemaining(), "a block does not have the size that its chunk states");
    return block.array();
  }

  private byte[] expanded(byte[] packed, int length) {
    return switch (flags >> 5) {
      case 0 -> fromBloscLz(ByteBuffer.wrap(packed), length);
      case 1 -> ChunkFilters.decompress(new Lz4Decompressor(), packed, length);
      case 2 -> ChunkFilters.decompress(new SnappyDecompressor(), packed, length);
      case 3 -> ChunkFilters.inflate(packed, length);
      case 4 -> ChunkFilters.decompress(new ZstdDecompressor(), packed, length);
      default -> throw new IllegalStateException("a chunk names no codec of Blosc");
    };
  }

  /** Runs of literal bytes and copies of earlier ones, as in level 2 of FastLZ. */
  private static byte[] fromBloscLz(ByteBuffer packed, int length) {
    ByteBuffer out = ByteBuffer.allocate(length);
    while (packed.hasRemaining()) {
      int control = next(packed) & (out.position() == 0 ? 31 : 255);
      if (control < 32) {
        out.put(ByteBuffers.take(packed, control + 1));
        continue;
      }
      int count = (control >> 5) + 2;
      for (int more = control >> 5 == 7 ? 255 : 0; more == 255; count += more) {
        more = next(packed);
      }
      int back = (control & 31) << 8 | next(packed);
      if (back == NEAR) {
        back += Short.toUnsignedInt(packed.getShort());
      }
      for (int i = 0; i < count; i++) {
        out.put(out.get(out.position() - back - 1));
      }
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  private static int next(ByteBuffer bytes) {
    return Byte.toUnsignedInt(bytes.get());
  }

  /** The bytes after the last whole item stay where they are. */
  private byte[] unshuffled(byte[] block) {
    int items = block.length / itemBytes;
    byte[] plain = block.clone();
    if ((flags & BYTE_SHUFFLE) != 0) {
      for (int place = 0; place < itemBytes; place++) {
        for (int item = 0; item < items; item++) {
          plain[item * itemBytes + place] = block[place * items + item];
        }
      }
    } else if ((flags & BIT_SHUFFLE) != 0 && items % Byte.SIZE == 0) {
      Arrays.fill(plain, 0, items * itemBytes, (byte) 0);
      for (int bit = 0; bit < itemBytes * Byte.SIZE; bit++) {
        for (int item = 0; item < items; item++) {
          int value = block[bit * (items / Byte.SIZE) + item / Byte.SIZE] >> (item % Byte.SIZE) & 1;
          plain[item * itemBytes + bit / Byte.SIZE] |= (byte) (value << (bit % Byte.SIZE));
        }
      }
    }
    return plain;
  }
}
