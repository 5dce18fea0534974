package jares.parallel.job;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Lets any thread end a job of several processes while its rank is busy. Were the process just to
 * exit, the others would report that it had died.
 */
public final class EarlyEnd {
  /** EX_TEMPFAIL of sysexits.h: the work is unfinished, and can be taken up again. */
  public static final int STATUS = 75;

  private static volatile @Nullable Consumer<Outcome> way;

  private EarlyEnd() {}

  /** {@code ender} must see to it that every process of the job exits with the outcome. */
  public static void offer(Consumer<Outcome> ender) {
    way = ender;
  }

  /** Whether a job has ended in this way, so that its ranks are not worth waiting for. */
  public static boolean caused(Outcome outcome) {
    return outcome.hasError() && outcome.status() == STATUS;
  }

  /** Returns false if there is no such way, and the caller has to end the process itself. */
  public static boolean request(String reason) {
    Consumer<Outcome> ender = way;
    if (ender != null) {
      ender.accept(new Outcome(STATUS, reason));
    }
    return ender != null;
  }
}
