package jares.api;

/** The released signatures, which the build holds the real class to. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private BadInputException() {}
}
