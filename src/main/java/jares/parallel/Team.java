package jares.parallel;

import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** What one rank computes with: its link to the other ranks, and its own threads. */
public record Team(Communicator communicator, Workers workers) {
  /** A job of one rank. */
  public static Team solo(int threads) {
    return new Team(new SoloCommunicator(), new Workers(threads));
  }

  public boolean isRoot() {
    return communicator.rank() == 0;
  }

  public void onRoot(Runnable action) {
    if (isRoot()) {
      action.run();
    }
  }

  /** What rank 0 alone works out. Collective. */
  public String textFromRoot(Supplier<String> text) {
    return communicator.broadcast(isRoot() ? text.get() : "", 0);
  }

  public long numberFromRoot(LongSupplier number) {
    return communicator.sum(isRoot() ? number.getAsLong() : 0);
  }

  public boolean holdsOnRoot(BooleanSupplier condition) {
    return communicator.holdsOnAny(isRoot() && condition.getAsBoolean());
  }
}
