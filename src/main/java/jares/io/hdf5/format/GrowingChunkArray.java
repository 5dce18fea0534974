package jares.io.hdf5.format;

import static jares.io.binary.ByteBuffers.skip;
import static jares.io.hdf5.format.Hdf5File.NOWHERE;

import jares.io.hdf5.format.ChunkLayout.StoredChunk;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.LongFunction;

/**
 * The "extensible array" that lists the chunks of a dataset with one unlimited axis. Its index
 * block has the first few entries. The rest lie in tiers, each twice as large as the last. The
 * index block points to the data blocks of the low tiers, and to a secondary block for each high
 * one.
 */
final class GrowingChunkArray implements LongFunction<Optional<StoredChunk>> {
  private final Hdf5File file;
  private final ChunkArrayBlocks blocks;
  private final int offsetBytes;
  private final int firstEntries;
  private final int smallestBlock;
  private final int lowTiers;
  private final int highTiers;
  private final long pageEntries;
  private final long address;

  GrowingChunkArray(Hdf5File file, ChunkLayout layout) {
    this.file = file;
    int statisticsBytes = 6 * file.lengthBytes();
    int length = 12 + statisticsBytes + file.addressBytes();
    ByteBuffer header = file.readChecked(layout.address(), length, "EAHD");
    blocks = new ChunkArrayBlocks(file, layout, header);
    int numberBits = header.get();
    offsetBytes = (numberBits + 7) / 8;
    firstEntries = Byte.toUnsignedInt(header.get());
    smallestBlock = Byte.toUnsignedInt(header.get());
    lowTiers = 2 * log2(Byte.toUnsignedInt(header.get()));
    highTiers = 1 + numberBits - log2(smallestBlock) - lowTiers;
    pageEntries = 1L << header.get();
    address = file.address(skip(header, statisticsBytes));
  }

  @Override
  public Optional<StoredChunk> apply(long number) {
    if (address == NOWHERE) {
      return Optional.empty();
    }
    long pointerBytes = (blocksBelow(lowTiers) + highTiers) * file.addressBytes();
    ByteBuffer index = blocks.block(address, "EAIB", blocks.bytesOf(firstEntries) + pointerBytes);
    if (number < firstEntries) {
      return blocks.entry(index, number);
    }
    skip(index, (int) blocks.bytesOf(firstEntries));
    int tier = log2((number - firstEntries) / smallestBlock + 1);
    long inTier = number - firstEntries - ((1L << tier) - 1) * smallestBlock;
    long blockEntries = (long) smallestBlock << ((tier + 1) / 2);
    long block = inTier / blockEntries;
    long inBlock = inTier % blockEntries;
    if (tier < lowTiers) {
      return inDataBlock(pointer(index, blocksBelow(tier) + block), blockEntries, inBlock);
    }
    long secondary = pointer(index, blocksBelow(lowTiers) + tier - lowTiers);
    if (secondary == NOWHERE) {
      return Optional.empty();
    }
    long pages = blockEntries > pageEntries ? blockEntries / pageEntries : 0;
    int bitmapBytes = Math.toIntExact(blocksIn(tier) * ((pages + 7) / 8));
    long contentBytes = offsetBytes + bitmapBytes + blocksIn(tier) * file.addressBytes();
    ByteBuffer content = skip(blocks.block(secondary, "EASB", contentBytes), offsetBytes);
    long page = inBlock / pageEntries;
    if (pages > 0 && !ChunkArrayBlocks.isWritten(content, block * pages + page)) {
      return Optional.empty();
    }
    long data = pointer(skip(content, bitmapBytes), block);
    return pages == 0
        ? inDataBlock(data, blockEntries, inBlock)
        : blocks.entry(
            blocks.page(data, offsetBytes, page, pageEntries, pageEntries), inBlock % pageEntries);
  }

  private Optional<StoredChunk> inDataBlock(long block, long entries, long number) {
    if (block == NOWHERE) {
      return Optional.empty();
    }
    ByteBuffer content = blocks.block(block, "EADB", offsetBytes + blocks.bytesOf(entries));
    return blocks.entry(skip(content, offsetBytes), number);
  }

  private long pointer(ByteBuffer pointers, long number) {
    return file.address(skip(pointers, Math.toIntExact(number * file.addressBytes())));
  }

  private static long blocksIn(int tier) {
    return 1L << (tier / 2);
  }

  private static long blocksBelow(int tier) {
    long count = 0;
    for (int lower = 0; lower < tier; lower++) {
      count += blocksIn(lower);
    }
    return count;
  }

  private static int log2(long value) {
    return Long.SIZE - 1 - Long.numberOfLeadingZeros(value);
  }
}
