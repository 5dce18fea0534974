package jares.io;

import static java.nio.file.StandardOpenOption.READ;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * Reads a file with {@code O_DIRECT}, and so sees what the server or the disk holds, not this
 * node's page cache. Where the system refuses that, it reads in the ordinary way.
 */
public final class UncachedInput implements Closeable {
  /** A direct read must be aligned to the file system's block, which on NFS is up to 1 MiB. */
  private static final int BLOCK = 1 << 22;

  /** Kept, since only a garbage collection would free it. */
  private static final ThreadLocal<ByteBuffer> BUFFER =
      ThreadLocal.withInitial(() -> ByteBuffer.allocateDirect(2 * BLOCK - 1).alignedSlice(BLOCK));

  private final FileChannel channel;
  private final ByteBuffer block = BUFFER.get();
  private long blockStart;
  private int blockLength;

  private UncachedInput(FileChannel channel) throws IOException {
    this.channel = channel;
    try {
      load(0);
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }

  /** A thread may have one open at a time. */
  public static UncachedInput open(Path file) throws IOException {
    try {
      return new UncachedInput(FileChannel.open(file, READ, direct()));
    } catch (IOException | UnsupportedOperationException | ReflectiveOperationException refused) {
      return new UncachedInput(FileChannel.open(file, READ));
    }
  }

  /** Shows a range of the file, piece by piece. Ranges are best asked for in rising order. */
  public void read(long position, long length, Consumer<ByteBuffer> reader) throws IOException {
    for (long at = position, end = position + length; at < end; ) {
      if (at / BLOCK * BLOCK != blockStart) {
        load(at / BLOCK * BLOCK);
      }
      int from = (int) (at - blockStart);
      int count = (int) Math.min(end - at, blockLength - from);
      if (count <= 0) {
        throw new EOFException("it is shorter than what was written");
      }
      reader.accept(block.slice(from, count));
      at += count;
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  private void load(long start) throws IOException {
    long wanted = Math.min(BLOCK, channel.size() - start);
    block.clear();
    int count = 0;
    while (block.position() < wanted && count >= 0) {
      count = channel.read(block, start + block.position());
    }
    blockStart = start;
    blockLength = block.position();
  }

  /** Naming the class would draw a warning that nothing silences. */
  private static OpenOption direct() throws ReflectiveOperationException {
    return (OpenOption)
        Class.forName("com.sun.nio.file.ExtendedOpenOption").getField("DIRECT").get(null);
  }
}
