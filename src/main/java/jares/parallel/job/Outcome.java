package jares.parallel.job;

import jares.base.InputException;
import jares.base.NoResultException;
import jares.base.Text;
import jares.parallel.mpj.LinkException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;

/**
 * How a rank or a job ended.
 *
 * @param status the exit status
 * @param error what to tell the user; empty when the work returned by itself, or another rank tells
 */
public record Outcome(int status, String error) {
  public static Outcome silent(int status) {
    return new Outcome(status, "");
  }

  /**
   * Bad input gives status 2, no result 3, and all else 1. Only a bug is shown with its stack
   * trace.
   */
  public static Outcome of(Throwable failure) {
    String message = String.valueOf(failure.getMessage());
    if (failure instanceof InputException) {
      return new Outcome(2, message);
    }
    if (failure instanceof NoResultException) {
      return new Outcome(NoResultException.STATUS, message);
    }
    if (failure instanceof OutOfMemoryError) {
      return new Outcome(1, memoryAdvice(message));
    }
    if (failure instanceof LinkException) {
      return new Outcome(1, message);
    }
    if (failure instanceof UncheckedIOException || failure instanceof IOException) {
      Throwable cause = failure.getCause();
      String reason = cause == null || cause.getMessage() == null ? "" : cause.getMessage();
      return new Outcome(1, message.contains(reason) ? message : message + ": " + reason);
    }
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    return new Outcome(1, "this is a fault in jares; please report it.\n" + trace);
  }

  public boolean hasError() {
    return !error.isEmpty();
  }

  private static String memoryAdvice(String cause) {
    return Text.format(
        "out of memory (%s) with a heap of %d MiB. `jares check` prints what a run needs. Ask for"
            + " more memory (sbatch --mem, or JARES_JAVA_OPTS=-Xmx16g), spread the ranks over more"
            + " nodes, or use a smaller grid.",
        cause, Runtime.getRuntime().maxMemory() >> 20);
  }
}
