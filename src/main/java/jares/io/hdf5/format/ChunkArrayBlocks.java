package jares.io.hdf5.format;

import static jares.io.binary.Undecodable.require;
import static jares.io.hdf5.format.Hdf5File.CHECKSUM_BYTES;

import jares.io.binary.ByteBuffers;
import jares.io.hdf5.format.ChunkLayout.StoredChunk;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** What fixed and extensible arrays of chunks have in common: their blocks, pages and entries. */
final class ChunkArrayBlocks {
  private static final int BLOCKS_KEPT = 16;

  private final Hdf5File file;
  private final int chunkBytes;
  private final boolean filtered;
  private final int entryBytes;
  private final Map<Long, ByteBuffer> recent = new HashMap<>();

  /** Takes the three bytes with which either array's header goes on after its signature. */
  ChunkArrayBlocks(Hdf5File file, ChunkLayout layout, ByteBuffer header) {
    this.file = file;
    chunkBytes = layout.bytes();
    require(header.get() == 0, "its chunk index is of an unknown version");
    filtered = header.get() == 1;
    entryBytes = Byte.toUnsignedInt(header.get());
  }

  long bytesOf(long entries) {
    return entries * entryBytes;
  }

  /** A block's content, which follows a version, a client and the address of the array. */
  ByteBuffer block(long address, String signature, long contentBytes) {
    int prefix = prefixBytes();
    return checked(address, prefix + contentBytes, signature).position(prefix);
  }

  /** A page of entries, of those that follow a block. Only the last may be short. */
  ByteBuffer page(long block, long contentBytes, long page, long fullPage, long entries) {
    long first = block + prefixBytes() + contentBytes + CHECKSUM_BYTES;
    long address = first + page * (bytesOf(fullPage) + CHECKSUM_BYTES);
    return checked(address, bytesOf(entries), "").position(0);
  }

  /** An entry, counted from the buffer's position. */
  Optional<StoredChunk> entry(ByteBuffer entries, long number) {
    long address = file.address(ByteBuffers.skip(entries, Math.toIntExact(bytesOf(number))));
    if (address == Hdf5File.NOWHERE) {
      return Optional.empty();
    }
    int lengthBytes = entryBytes - file.addressBytes() - Integer.BYTES;
    return Optional.of(
        filtered
            ? new StoredChunk(address, ByteBuffers.unsigned(entries, lengthBytes), entries.getInt())
            : new StoredChunk(address, chunkBytes, 0));
  }

  /** Whether a page has been written, by a map of bits at the buffer's position. */
  static boolean isWritten(ByteBuffer bitmap, long page) {
    return (bitmap.get(bitmap.position() + Math.toIntExact(page / 8)) & (0x80 >> (page % 8))) != 0;
  }

  private int prefixBytes() {
    return 6 + file.addressBytes();
  }

  private ByteBuffer checked(long address, long length, String signature) {
    if (recent.size() > BLOCKS_KEPT) {
      recent.clear();
    }
    return recent.computeIfAbsent(address, at -> file.readChecked(at, length, signature));
  }
}
