package jares.io.hdf5.format;

import jares.io.hdf5.format.ChunkLayout.StoredChunk;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongFunction;

/** The "fixed array" that lists the chunks of a dataset of bounded size, by their number. */
final class FixedChunkArray implements LongFunction<Optional<StoredChunk>> {
  private final ChunkArrayBlocks blocks;
  private final long pageEntries;
  private final long entries;
  private final long address;

  FixedChunkArray(Hdf5File file, ChunkLayout layout) {
    int length = 8 + file.lengthBytes() + file.addressBytes();
    ByteBuffer header = file.readChecked(layout.address(), length, "FAHD");
    blocks = new ChunkArrayBlocks(file, layout, header);
    pageEntries = 1L << header.get();
    entries = file.length(header);
    address = file.address(header);
  }

  @Override
  public Optional<StoredChunk> apply(long number) {
    long page = Objects.checkIndex(number, entries) / pageEntries;
    if (address == Hdf5File.NOWHERE) {
      return Optional.empty();
    }
    if (entries <= pageEntries) {
      return blocks.entry(blocks.block(address, "FADB", blocks.bytesOf(entries)), number);
    }
    long bitmapBytes = ((entries + pageEntries - 1) / pageEntries + 7) / 8;
    if (!ChunkArrayBlocks.isWritten(blocks.block(address, "FADB", bitmapBytes), page)) {
      return Optional.empty();
    }
    long held = Math.min(pageEntries, entries - page * pageEntries);
    return blocks.entry(
        blocks.page(address, bitmapBytes, page, pageEntries, held), number % pageEntries);
  }
}
