package jares.base;

/**
 * A fault in what the user gave. The message is all that they see, so it names the file, the line
 * or key, the value and the mend. The program exits with status 2.
 */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final String NOT_UTF_8 =
      ". The text has a character that is not UTF-8; save the file as UTF-8";

  public InputException(String message) {
    super(explained(message));
  }

  /** With a message that {@link Text#format} makes. */
  public InputException(String pattern, Object... values) {
    this(Text.format(pattern, values));
  }

  public InputException(String message, Throwable cause) {
    super(explained(message), cause);
  }

  /** A name or a value that was not decoded is the likely cause of whatever went wrong with it. */
  private static String explained(String message) {
    return message.indexOf(Text.UNDECODED) < 0 || message.contains(NOT_UTF_8)
        ? message
        : message + NOT_UTF_8;
  }
}
