package jares.base;

/**
 * The work is done and kept, but did not give the converged chains or the fit that were asked for.
 */
public final class NoResultException extends RuntimeException {
  public static final int STATUS = 3;

  private static final long serialVersionUID = 1;

  public NoResultException(String message) {
    super(message);
  }
}
