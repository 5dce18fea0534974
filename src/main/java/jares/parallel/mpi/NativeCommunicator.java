package jares.parallel.mpi;

import jares.parallel.Carrier;
import jares.parallel.Communicator;
import jares.parallel.RowSwap;
import jares.parallel.TextWords;
import jares.parallel.Traffic;
import jares.parallel.job.Outcome;
import jares.parallel.mpi.MpiLibrary.Reduction;
import jares.parallel.mpi.RollCall.Intent;
import jares.parallel.mpj.LinkException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleToLongFunction;

/** A communicator over an MPI library that has been started. Only that thread may use it. */
public final class NativeCommunicator implements Communicator {
  /** The words of the longest message. */
  private static final int CAPACITY = 1 << 16;

  private final MpiLibrary mpi;
  private final RollCall rollCall;
  private final int rank;
  private final int size;
  private final AllToAll allToAll;
  private final NativeWords outgoing;
  private final NativeWords incoming;
  private Optional<Outcome> verdict = Optional.empty();
  private volatile long waitingSince;
  private long exchangeNanos;
  private long reductionNanos;

  /** Collective. With {@code mayShare}, the ranks of a node swap rows through shared memory. */
  public NativeCommunicator(MpiLibrary mpi, boolean mayShare) {
    this.mpi = mpi;
    rollCall = new RollCall(mpi);
    rank = mpi.rank();
    size = mpi.size();
    allToAll = new AllToAll(mpi, mayShare);
    outgoing = NativeWords.of(CAPACITY);
    incoming = NativeWords.of(CAPACITY);
  }

  @Override
  public int rank() {
    return rank;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Carrier carrier() {
    return Carrier.NATIVE;
  }

  @Override
  public void sum(double[] values) {
    long[] words = mapped(values, Double::doubleToRawLongBits);
    reduce(Intent.SUM_DOUBLES, Reduction.SUM_OF_DOUBLES, words);
    Arrays.setAll(values, i -> Double.longBitsToDouble(words[i]));
  }

  @Override
  public void sum(long[] values) {
    reduce(Intent.SUM_LONGS, Reduction.SUM_OF_LONGS, values);
  }

  /** MPI leaves NaN and -0 to the library, so the doubles are compared as integers. */
  @Override
  public void max(double[] values) {
    long[] words = mapped(values, value -> ordered(Double.doubleToLongBits(value)));
    reduce(Intent.MAX, Reduction.LARGEST_LONG, words);
    Arrays.setAll(values, i -> Double.longBitsToDouble(ordered(words[i])));
  }

  @Override
  public void broadcast(double[] values) {
    long[] words = mapped(values, Double::doubleToRawLongBits);
    reductionNanos +=
        timed(
            () -> {
              meet(Intent.BROADCAST, words.length, 0);
              spread(words, 0);
            });
    Arrays.setAll(values, i -> Double.longBitsToDouble(words[i]));
  }

  @Override
  public String broadcast(String text, int root) {
    reductionNanos += timed(() -> meet(Intent.BROADCAST, -1 - root, 0));
    return spread(text, root);
  }

  @Override
  public void barrier() {
    reductionNanos += timed(() -> meet(Intent.BARRIER, 0, 0));
  }

  @Override
  public void swap(int peer, double[][] rows, int sent, int received) {
    if (peer == rank) {
      throw new IllegalArgumentException("rank " + peer + " cannot swap with itself");
    }
    RowSwap swap = new RowSwap(peer, rows, sent, received);
    exchangeNanos +=
        timed(
            () -> {
              for (long start = 0; start < swap.words(); start += CAPACITY) {
                int out = swap.outgoing(start, CAPACITY);
                int in = swap.incoming(start, CAPACITY);
                swap.pack(start, out, outgoing.doubles(), 0);
                mpi.sendAndReceive(peer, outgoing.address(), out, incoming.address(), in);
                swap.unpack(start, in, incoming.doubles(), 0);
              }
            });
  }

  @Override
  public void swapAll(List<RowSwap> swaps) {
    long longest = swaps.stream().mapToLong(RowSwap::words).max().orElse(0);
    exchangeNanos += timed(() -> allToAll.exchange(swaps, meet(Intent.ALL_TO_ALL, 0, longest)));
  }

  @Override
  public Traffic traffic() {
    return new Traffic(exchangeNanos * 1e-9, reductionNanos * 1e-9);
  }

  /** When the call in hand began, or 0 between calls. Any thread may ask. */
  public long waitingSince() {
    return waitingSince;
  }

  /**
   * The last call of every rank, with how its own work ended. Returns how the job did: with the
   * failure of the first rank that had one, or else with the largest status.
   */
  public Outcome finish(Outcome own) {
    if (verdict.isEmpty()) {
      timed(
          () -> {
            RollCall.Answer answer = rollCall.ask(Intent.FINISH, 0, own.status(), own.hasError());
            verdict =
                Optional.of(
                    answer.failed().isPresent()
                        ? failureOf(answer.failed().getAsInt(), own)
                        : answer.inStep() ? Outcome.silent((int) answer.largest()) : outOfStep());
          });
    }
    return verdict.orElseThrow();
  }

  /** Waits for all ranks, and returns the largest of their numbers. */
  private long meet(Intent intent, int length, long number) {
    RollCall.Answer answer = rollCall.ask(intent, length, number, false);
    if (answer.failed().isPresent() || !answer.inStep()) {
      verdict =
          Optional.of(
              answer.failed().isPresent()
                  ? failureOf(answer.failed().getAsInt(), Outcome.silent(0))
                  : outOfStep());
      requireRunning();
    }
    return answer.largest();
  }

  private Outcome failureOf(int failed, Outcome own) {
    long[] status = {own.status()};
    spread(status, failed);
    return new Outcome((int) status[0], spread(own.error(), failed));
  }

  private static Outcome outOfStep() {
    return new Outcome(
        1, "the ranks are out of step; this is a fault in jares, so please report it");
  }

  private void requireRunning() {
    if (verdict.isPresent()) {
      throw new LinkException(verdict.get().error());
    }
  }

  private void reduce(Intent intent, Reduction reduction, long[] words) {
    reductionNanos +=
        timed(
            () -> {
              meet(intent, words.length, 0);
              for (int from = 0; from < words.length; from += CAPACITY) {
                int count = Math.min(CAPACITY, words.length - from);
                outgoing.longs().put(0, words, from, count);
                mpi.allReduce(reduction, outgoing.address(), incoming.address(), count);
                incoming.longs().get(0, words, from, count);
              }
            });
  }

  private void spread(long[] words, int root) {
    for (int from = 0; from < words.length; from += CAPACITY) {
      int count = Math.min(CAPACITY, words.length - from);
      outgoing.longs().put(0, words, from, count);
      mpi.broadcast(outgoing.address(), count, root);
      outgoing.longs().get(0, words, from, count);
    }
  }

  private String spread(String text, int root) {
    return TextWords.broadcast(text, rank == root, words -> spread(words, root));
  }

  private long timed(Runnable call) {
    requireRunning();
    long start = System.nanoTime();
    waitingSince = start;
    try {
      call.run();
    } finally {
      waitingSince = 0;
    }
    return System.nanoTime() - start;
  }

  private static long[] mapped(double[] values, DoubleToLongFunction word) {
    return Arrays.stream(values).mapToLong(word).toArray();
  }

  /** Turns a double's bits into a long that sorts as it does, and back. */
  private static long ordered(long bits) {
    return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
  }
}
