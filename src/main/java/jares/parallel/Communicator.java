package jares.parallel;

import java.util.List;

/**
 * All that passes between ranks. Every method but {@link #swap} is collective: all ranks call it,
 * in the same order, with arrays of the same length, from the rank's own thread.
 */
public interface Communicator {
  int rank();

  int size();

  /** How many of the ranks share this process, and so its heap. Not collective. */
  default int ranksInProcess() {
    return carrier() == Carrier.MEMORY ? size() : 1;
  }

  default Carrier carrier() {
    return Carrier.MEMORY;
  }

  /** Replaces each element by its sum over the ranks. The order of addition is unspecified. */
  void sum(double[] values);

  void sum(long[] values);

  /** Replaces each element by its largest value on any rank. */
  void max(double[] values);

  default long sum(long value) {
    long[] values = {value};
    sum(values);
    return values[0];
  }

  default double max(double value) {
    double[] values = {value};
    max(values);
    return values[0];
  }

  default boolean holdsOnAny(boolean condition) {
    return max(condition ? 1 : 0) > 0;
  }

  /** Overwrites {@code values} with those of rank 0. */
  void broadcast(double[] values);

  /** Returns the text given by rank {@code root}. */
  String broadcast(String text, int root);

  void barrier();

  /**
   * Trades rows with another rank, which makes the matching call. The contents of the first {@code
   * sent} rows go to the peer, and the first {@code received} rows are overwritten with the peer's.
   * All rows have one length on both sides. Either count may be 0, and there is no size limit.
   */
  default void swap(int peer, double[][] rows, int sent, int received) {
    swap(new RowSwap(peer, rows, sent, received));
  }

  void swap(RowSwap swap);

  /**
   * An all-to-all: at most one swap with each other rank. Every rank calls it, also with none, and
   * lists them in an order in which they could be made one by one.
   */
  default void swapAll(List<RowSwap> swaps) {
    swaps.forEach(this::swap);
  }
}
