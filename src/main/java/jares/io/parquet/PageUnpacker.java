package jares.io.parquet;

import static jares.io.binary.Undecodable.require;

import io.airlift.compress.MalformedInputException;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import jares.io.binary.ByteBuffers;
import jares.io.binary.SeekableFile;
import jares.io.binary.Undecodable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.format.CompressionCodec;

/**
 * Decompresses pages. Some writers make one page of a whole row group, so a large one goes to a
 * mapped temporary file, where it lasts until the next.
 */
final class PageUnpacker {
  /** Larger pages stay off the heap. */
  static final int LARGEST_ON_HEAP = 1 << 22;

  private static final int GZIP_BUFFER_BYTES = 1 << 16;

  /** No codec does better than zstd, which needs 4 bytes for 128 kB of one value. */
  private static final long BEST_RATIO = 1 << 15;

  private final Path file;
  private ByteBuffer mapped = ByteBuffer.allocate(0);

  PageUnpacker(Path file) {
    this.file = file;
  }

  ByteBuffer unpack(CompressionCodec codec, ByteBuffer stored, int length) {
    if (codec == CompressionCodec.UNCOMPRESSED || length == 0) {
      require(length == 0 || length == stored.remaining(), "a page has two lengths");
      return ByteBuffers.take(stored, length);
    }
    require(length > 0 && length <= BEST_RATIO * stored.remaining(), "a page claims too much");
    ByteBuffer page = length <= LARGEST_ON_HEAP ? ByteBuffer.allocate(length) : offHeap(length);
    switch (codec) {
      case SNAPPY -> new SnappyDecompressor().decompress(stored, page);
      case GZIP -> gunzip(stored, page);
      case ZSTD -> unzstd(stored, page);
      case LZ4_RAW -> new Lz4Decompressor().decompress(stored, page);
      case LZ4 -> unframeLz4(stored, page);
      default -> throw unread(codec.name().toLowerCase(Locale.ROOT));
    }
    require(!page.hasRemaining(), "a page is shorter than its header says");
    return page.flip().order(ByteOrder.LITTLE_ENDIAN);
  }

  private ByteBuffer offHeap(int length) {
    if (mapped.capacity() < length) {
      // Room to spare, since an outgrown mapping holds its disk until it is collected.
      int capacity = (int) Math.min(Integer.MAX_VALUE, length * 3L / 2);
      try (FileChannel scratch = SeekableFile.scratch()) {
        Path folder = Path.of(System.getProperty("java.io.tmpdir"));
        // A write to a mapping on a full disk is no exception, but a signal.
        if (Files.getFileStore(folder).getUsableSpace() < capacity) {
          throw new IOException("No space left on device");
        }
        mapped = scratch.map(FileChannel.MapMode.READ_WRITE, 0, capacity);
      } catch (IOException e) {
        throw SeekableFile.noScratch(file, e);
      }
    }
    return mapped.slice(0, length);
  }

  private static void unzstd(ByteBuffer stored, ByteBuffer page) {
    try {
      new ZstdDecompressor().decompress(stored, page);
    } catch (MalformedInputException e) {
      if (String.valueOf(e.getMessage()).contains("Window size too large")) {
        throw unread("zstd at a level above 19");
      }
      throw e;
    }
  }

  /** Under the name LZ4, Spark writes blocks behind Hadoop's two lengths, and others one bare. */
  private static void unframeLz4(ByteBuffer stored, ByteBuffer page) {
    ByteBuffer frames = stored.slice().order(ByteOrder.BIG_ENDIAN);
    long end = 0;
    long total = 0;
    while (end <= frames.limit() - Long.BYTES) {
      total += Integer.toUnsignedLong(frames.getInt((int) end));
      end += Long.BYTES + Integer.toUnsignedLong(frames.getInt((int) end + Integer.BYTES));
    }
    if (end != frames.limit() || total != page.remaining()) {
      new Lz4Decompressor().decompress(stored, page);
      return;
    }
    while (frames.hasRemaining()) {
      ByteBuffer block = ByteBuffers.take(page, frames.getInt());
      new Lz4Decompressor().decompress(ByteBuffers.take(frames, frames.getInt()), block);
      require(!block.hasRemaining(), "a block is shorter than its header says");
    }
  }

  private static void gunzip(ByteBuffer stored, ByteBuffer page) {
    try (InputStream in =
        new GZIPInputStream(ByteBufferInputStream.wrap(stored), GZIP_BUFFER_BYTES)) {
      byte[] part = new byte[GZIP_BUFFER_BYTES];
      for (int count = in.read(part); count >= 0; count = in.read(part)) {
        page.put(part, 0, count);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Undecodable unread(String codec) {
    return new Undecodable(
        "is compressed with "
            + codec
            + ", which is not supported; save it with compression = snappy, gzip or zstd");
  }
}
