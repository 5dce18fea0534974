package jares.io.binary;

import jares.base.InputException;

/**
 * Why a part of a file is not read, from a decoder that does not know the part's name. The message
 * completes a sentence such as "column 3 (z) ...", and ends with the mend.
 */
public final class Undecodable extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_REASON = 160;

  public Undecodable(String predicate) {
    super(predicate);
  }

  /** Stops a decoder at something that the format does not allow. */
  public static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalStateException(otherwise);
    }
  }

  /** A checksum that fails is the only proof of damage; all else may be a writer's own way. */
  public static Undecodable wrongChecksum() {
    return new Undecodable("is damaged: a checksum does not match; copy or download it again");
  }

  /** The user's message for whatever was thrown while {@code subject} was decoded. */
  public static InputException of(String subject, Throwable thrown) {
    if (thrown instanceof InputException worded) {
      return worded;
    }
    Throwable root = thrown;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return new InputException(subject + " " + predicate(root), thrown);
  }

  private static String predicate(Throwable cause) {
    if (cause instanceof Undecodable) {
      return String.valueOf(cause.getMessage());
    }
    if (cause instanceof OutOfMemoryError) {
      return "needs more memory than the Java heap holds; save it in smaller chunks or pages, or"
          + " raise the heap (JARES_JAVA_OPTS=-Xmx4g)";
    }
    String reason =
        cause.getMessage() == null || cause instanceof IndexOutOfBoundsException
            ? "its sizes and addresses do not agree"
            : cause.getMessage().replaceAll("\\p{Cntrl}", "?");
    return "cannot be decoded ("
        + reason.substring(0, Math.min(reason.length(), LONGEST_REASON))
        + "); copy or download the file again or, if other programs read it, save it again with"
        + " their default options";
  }
}
