package jares.io.text;

import jares.base.InputException;
import jares.io.OutputException;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.commons.io.function.IOSupplier;

/** Opens input files, gzipped or not whatever their names, and words the failures. */
public final class InputFiles {
  private static final int BUFFER_BYTES = 1 << 16;

  private InputFiles() {}

  /** The file's bytes, inflated if it is gzipped. The stream supports {@code mark}. */
  public static InputStream open(Path file) {
    boolean gzipped = isGzipped(file);
    InputStream raw = guard(file, () -> Files.newInputStream(file));
    try {
      return new BufferedInputStream(
          gzipped ? new GZIPInputStream(raw, BUFFER_BYTES) : raw, BUFFER_BYTES);
    } catch (IOException e) {
      close(file, raw);
      throw failure(file, e);
    }
  }

  public static boolean isGzipped(Path file) {
    if (Files.isDirectory(file)) {
      throw new InputException(file + " is a folder, not a file");
    }
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new InputException(file + " is a pipe or a device; save its content to a file");
    }
    try (InputStream raw = Files.newInputStream(file)) {
      return raw.read() == 0x1f && raw.read() == 0x8b;
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  /** Up to {@code length} bytes from the start of the inflated content. */
  public static byte[] head(Path file, int length) {
    try (InputStream in = open(file)) {
      return in.readNBytes(length);
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  public static void close(Path file, Closeable stream) {
    try {
      stream.close();
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  /** Takes a step of reading a file, and words its failure. */
  public static <T> T guard(Path file, IOSupplier<T> step) {
    try {
      return step.get();
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  /** The message for an I/O error met while reading {@code file}. */
  public static InputException failure(Path file, IOException cause) {
    String problem;
    if (cause instanceof NoSuchFileException) {
      problem = " does not exist; check the path";
    } else if (cause instanceof EOFException) {
      problem = " is truncated; copy or download it again";
    } else if (cause instanceof ZipException) {
      problem = " is a damaged gzip file (" + cause.getMessage() + "); copy or download it again";
    } else {
      problem = " cannot be read: " + OutputException.reason(cause);
    }
    return new InputException(file + problem, cause);
  }
}
