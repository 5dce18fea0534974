package jares.parallel.mpi;

import jares.parallel.Operation;
import java.nio.LongBuffer;
import java.util.OptionalInt;
import java.util.concurrent.locks.LockSupport;

/**
 * A small reduction before each collective operation. A rank that has failed answers it too, so all
 * learn of the failure and leave MPI together; and ranks that are out of step do not misread data.
 */
final class RollCall {

  /**
   * What all ranks have said.
   *
   * @param largest of the numbers that they gave
   * @param failed the first rank that has failed, if any
   */
  record Answer(long largest, boolean inStep, OptionalInt failed) {}

  private static final int WORDS = 4;

  /** After this long a waiting rank sleeps between its questions, and leaves its core to others. */
  private static final long EAGER_NANOS = 20_000_000;

  private static final long NAP_NANOS = 50_000;

  private final MpiLibrary mpi;
  private final int size;
  private final int rank;
  private final NativeWords mine = NativeWords.of(WORDS);
  private final NativeWords all = NativeWords.of(WORDS);

  RollCall(MpiLibrary mpi) {
    this.mpi = mpi;
    this.size = mpi.size();
    this.rank = mpi.rank();
  }

  /** The intent and its {@code length} must be the same on all ranks. */
  @SuppressWarnings({
    "ThreadPriorityCheck",
    "EnumOrdinal"
  }) // Ranks may share a core, and run one jar.
  Answer ask(Operation intent, int length, long number, boolean failed) {
    long code = ((long) length << Byte.SIZE) + intent.ordinal();
    mine.longs().put(0, new long[] {number, code, -code, failed ? size - rank : 0});
    mpi.startLargest(mine.address(), all.address(), WORDS);
    for (long start = System.nanoTime(); !mpi.isDone(); ) {
      if (System.nanoTime() - start < EAGER_NANOS) {
        Thread.yield();
      } else {
        LockSupport.parkNanos(NAP_NANOS);
      }
    }
    LongBuffer said = all.longs();
    return new Answer(
        said.get(0),
        said.get(1) == -said.get(2),
        said.get(3) == 0 ? OptionalInt.empty() : OptionalInt.of(size - (int) said.get(3)));
  }
}
