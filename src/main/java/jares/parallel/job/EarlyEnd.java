package jares.parallel.job;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Lets any thread end a job of several processes while its rank is busy. Were the process just to
 * exit, the others would report that it had died.
 */
public final class EarlyEnd {
  private static volatile @Nullable Consumer<Outcome> way;

  private EarlyEnd() {}

  /** {@code ender} must see to it that every process of the job exits with the outcome. */
  public static void offer(Consumer<Outcome> ender) {
    way = ender;
  }

  /** Returns false if there is no such way, and the caller has to end the process itself. */
  public static boolean request(Outcome outcome) {
    Consumer<Outcome> ender = way;
    if (ender != null) {
      ender.accept(outcome);
    }
    return ender != null;
  }
}
