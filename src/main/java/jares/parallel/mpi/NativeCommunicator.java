package jares.parallel.mpi;

import jares.parallel.Carrier;
import jares.parallel.Operation;
import jares.parallel.RowSwap;
import jares.parallel.TextWords;
import jares.parallel.WordCommunicator;
import jares.parallel.job.Outcome;
import jares.parallel.mpj.LinkException;
import java.util.List;
import java.util.Optional;

/** A communicator over an MPI library that has been started. Only that thread may use it. */
public final class NativeCommunicator extends WordCommunicator {
  private final MpiLibrary mpi;
  private final RollCall rollCall;

  private final AllToAll allToAll;
  private final NativeWords outgoing = NativeWords.of(CAPACITY);
  private final NativeWords incoming = NativeWords.of(CAPACITY);
  private Optional<Outcome> verdict = Optional.empty();
  private volatile long waitingSince;

  /** Collective. With {@code mayShare}, the ranks of a node swap rows through shared memory. */
  public NativeCommunicator(MpiLibrary mpi, boolean mayShare) {
    super(mpi.rank(), mpi.size());
    this.mpi = mpi;
    rollCall = new RollCall(mpi);
    allToAll = new AllToAll(mpi, mayShare);
  }

  @Override
  public Carrier carrier() {
    return Carrier.NATIVE;
  }

  @Override
  public void swapAll(List<RowSwap> swaps) {
    long longest = swaps.stream().mapToLong(RowSwap::words).max().orElse(0);
    watched(() -> allToAll.exchange(swaps, meet(Operation.SWAP, 0, longest)));
  }

  @Override
  protected void reduce(Operation operation, long[] words, int count) {
    outgoing.longs().put(0, words, 0, count);
    watched(
        () -> {
          meet(operation, count, 0);
          if (count > 0) {
            mpi.allReduce(operation, outgoing.address(), incoming.address(), count);
          }
        });
    incoming.longs().get(0, words, 0, count);
  }

  @Override
  protected void spread(int root, long[] words, int count) {
    watched(
        () -> {
          meet(Operation.BROADCAST, count * size() + root, 0);
          copyFrom(root, words, count);
        });
  }

  @Override
  protected void exchange(RowSwap swap) {
    swap.stream(
        outgoing.bytes(),
        incoming.bytes(),
        (out, in) ->
            watched(
                () ->
                    mpi.sendAndReceive(
                        swap.peer(), outgoing.address(), out, incoming.address(), in)));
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
      watched(
          () -> {
            RollCall.Answer answer =
                rollCall.ask(Operation.FINISH, 0, own.status(), own.hasError());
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
  private long meet(Operation intent, int length, long number) {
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
    copyFrom(failed, status, 1);
    return new Outcome(
        (int) status[0],
        TextWords.broadcast(
            own.error(), rank() == failed, words -> copyFrom(failed, words, words.length)));
  }

  private static Outcome outOfStep() {
    return new Outcome(
        1, "the ranks are out of step; this is a fault in jares, so please report it");
  }

  private void watched(Runnable call) {
    requireRunning();
    waitingSince = System.nanoTime();
    try {
      call.run();
    } finally {
      waitingSince = 0;
    }
  }

  private void requireRunning() {
    if (verdict.isPresent()) {
      throw new LinkException(verdict.get().error());
    }
  }

  private void copyFrom(int root, long[] words, int length) {
    for (int from = 0; from < length; from += CAPACITY) {
      int count = Math.min(CAPACITY, length - from);
      outgoing.longs().put(0, words, from, count);
      mpi.broadcast(outgoing.address(), count, root);
      outgoing.longs().get(0, words, from, count);
    }
  }
}
