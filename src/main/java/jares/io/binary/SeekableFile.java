package jares.io.binary;

import jares.base.InputException;
import jares.io.OutputException;
import jares.io.text.InputFiles;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * An input that is read at any position, and never beyond its end, whatever a header claims. A
 * gzipped one is first unpacked in the temporary folder. Buffers are little-endian.
 */
public record SeekableFile(Path path, FileChannel channel, long size) implements AutoCloseable {
  /** The JDK passes each read through a native buffer of its size, which it then keeps. */
  private static final int LONGEST_READ = 1 << 20;

  public static SeekableFile open(Path path) {
    FileChannel channel =
        InputFiles.isGzipped(path)
            ? unpack(path)
            : InputFiles.guard(path, () -> FileChannel.open(path));
    return new SeekableFile(path, channel, InputFiles.guard(path, channel::size));
  }

  /** A new temporary file. It is unlinked at once, so that a kill leaves nothing. */
  public static FileChannel scratch() throws IOException {
    return FileChannel.open(
        Files.createTempFile("jares-table", null),
        StandardOpenOption.READ,
        StandardOpenOption.WRITE,
        StandardOpenOption.DELETE_ON_CLOSE);
  }

  /** The message for a temporary file that cannot be made or filled. */
  public static InputException noScratch(Path input, IOException cause) {
    return new InputException(
        input
            + " has to be unpacked in "
            + System.getProperty("java.io.tmpdir")
            + ", which failed: "
            + OutputException.reason(cause)
            + "; name another folder with JARES_JAVA_OPTS=-Djava.io.tmpdir=FOLDER",
        cause);
  }

  private static FileChannel unpack(Path path) {
    try (InputStream in = InputFiles.open(path)) {
      FileChannel copy = scratch();
      try {
        for (ByteBuffer part = next(path, in); part.hasRemaining(); part = next(path, in)) {
          while (part.hasRemaining()) {
            copy.write(part);
          }
        }
        return copy;
      } catch (IOException | InputException e) {
        copy.close();
        throw e;
      }
    } catch (IOException e) {
      throw noScratch(path, e);
    }
  }

  private static ByteBuffer next(Path path, InputStream in) {
    return ByteBuffer.wrap(InputFiles.guard(path, () -> in.readNBytes(LONGEST_READ)));
  }

  /** A copy on the heap. */
  public ByteBuffer read(long position, int length) {
    requireWithin(position, length);
    ByteBuffer bytes = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    fill(position, bytes);
    return bytes.flip();
  }

  /** Fills what remains of a buffer. */
  public void fill(long position, ByteBuffer bytes) {
    int end = bytes.limit();
    try {
      for (long at = position; bytes.position() < end; ) {
        bytes.limit(bytes.position() + Math.min(LONGEST_READ, end - bytes.position()));
        int count = channel.read(bytes, at);
        if (count < 0) {
          throw new EOFException();
        }
        at += count;
      }
    } catch (IOException e) {
      throw InputFiles.failure(path, e);
    }
  }

  /** A view that takes no heap. */
  public ByteBuffer map(long position, int length) {
    requireWithin(position, length);
    return InputFiles.guard(
            path, () -> channel.map(FileChannel.MapMode.READ_ONLY, position, length))
        .order(ByteOrder.LITTLE_ENDIAN);
  }

  public void requireWithin(long position, long length) {
    Undecodable.require(
        position >= 0 && length >= 0 && length <= size - position,
        "it points beyond the end of the file");
  }

  @Override
  public void close() {
    InputFiles.close(path, channel);
  }
}
