package jares.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import org.apache.commons.io.function.IORunnable;

/** A file could not be written. The message says which and why, and needs no stack trace. */
public final class OutputException extends UncheckedIOException {
  private static final long serialVersionUID = 1;

  public OutputException(Path file, IOException cause) {
    super("cannot write " + file + ": " + reason(cause), cause);
  }

  private OutputException(String message, IOException cause) {
    super(message, cause);
  }

  /** Does some writing to a file, and throws this if it fails. */
  public static void guard(Path file, IORunnable writing) {
    try {
      writing.run();
    } catch (IOException e) {
      throw new OutputException(file, e);
    }
  }

  /** The same failure, with a sentence on what to do. */
  public OutputException withAdvice(String advice) {
    return new OutputException(getMessage() + ". " + advice, Objects.requireNonNull(getCause()));
  }

  /** What the system said, without the path that Java puts in its place. */
  public static String reason(IOException failure) {
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    String reason = failure instanceof FileSystemException e ? e.getReason() : failure.getMessage();
    return reason == null ? failure.getClass().getSimpleName() : reason;
  }
}
