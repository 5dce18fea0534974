package jares.parallel.mpi;

import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import jares.base.InputException;
import jares.base.Text;
import jares.parallel.Operation;
import jares.parallel.mpj.LinkException;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The few calls of MPI that jares makes, one at a time. Handles are addresses in Open MPI and
 * integers in MPICH; on a 64-bit machine both pass as a long.
 */
public final class MpiLibrary {
  private static final int THREAD_SERIALIZED = 2;
  private static final int TAG = 1;

  private final String name;
  private final NativeLibrary library;
  private final MpiFamily family;
  private final long world;
  private final long doubles;
  private final long longs;
  private final long sum;
  private final long max;
  private final long ignoredStatus;

  /** Held during each call. */
  private final ReentrantLock turn = new ReentrantLock(true);

  private volatile boolean servesAnyThread;
  private OptionalLong window = OptionalLong.empty();
  private final Memory request = new Memory(Long.BYTES);
  private final Memory answer = new Memory(Integer.BYTES);

  /** Throws an {@link UnsatisfiedLinkError} if the library is no MPI. */
  MpiLibrary(String name, NativeLibrary library) {
    this.name = name;
    this.library = library;
    library.getFunction("MPI_Iallreduce");
    family = has("ompi_mpi_comm_world") ? MpiFamily.OPEN_MPI : MpiFamily.MPICH;
    if (family == MpiFamily.MPICH && hasStandardInterface()) {
      throw new UnsatisfiedLinkError("it has the interface of MPI 5; name the libmpi beside it");
    }
    world = handle("ompi_mpi_comm_world", 0x44000000);
    doubles = handle("ompi_mpi_double", 0x4c00080b);
    longs = handle("ompi_mpi_long_long_int", 0x4c000809);
    sum = handle("ompi_mpi_op_sum", 0x58000003);
    max = handle("ompi_mpi_op_max", 0x58000001);
    ignoredStatus = family == MpiFamily.MPICH ? 1 : 0;
  }

  MpiFamily family() {
    return family;
  }

  /**
   * Joins the job. A library that does not know the launcher makes each process a job of its own,
   * which is refused.
   *
   * @param launched the number of ranks, if the launcher says
   */
  public void start(OptionalInt launched) {
    call("MPI_Init_thread", Pointer.NULL, Pointer.NULL, THREAD_SERIALIZED, answer);
    servesAnyThread = answer.getInt(0) >= THREAD_SERIALIZED;
    if (size() != launched.orElse(size())) {
      String problem =
          Text.format(
              "%d ranks were started, but %s sees %d. Under srun give --mpi=pmix, or for MPICH --mpi=pmi2; under mpirun name"
                  + " the library that belongs to it with %s",
              launched.getAsInt(), name, size(), LibrarySearch.VARIABLE);
      finish();
      throw new InputException(problem);
    }
  }

  public void finish() {
    window.ifPresent(this::free);
    call("MPI_Finalize");
  }

  /** Collective. MPICH crashes if one rank's unlocking reaches another that is finalising. */
  private void free(long shared) {
    call("MPI_Win_unlock_all", shared);
    call("MPI_Barrier", world);
    call("MPI_Win_free", (Object) new long[] {shared});
  }

  /**
   * Has the launcher end all ranks with this status. Any thread may ask. It does nothing if the
   * library forbids that, and waits while another thread is inside a call. The caller must then
   * exit, which a launcher takes for the same.
   */
  public void abort(int status) {
    if (servesAnyThread) {
      call("MPI_Abort", world, status);
    }
  }

  public int rank() {
    call("MPI_Comm_rank", world, answer);
    return answer.getInt(0);
  }

  public int size() {
    call("MPI_Comm_size", world, answer);
    return answer.getInt(0);
  }

  void allReduce(Operation operation, Pointer from, Pointer to, int count) {
    long type = operation == Operation.SUM_DOUBLES ? doubles : longs;
    long combination = operation == Operation.LARGEST_LONG ? max : sum;
    call("MPI_Allreduce", from, to, count, type, combination, world);
  }

  /** Starts to find the largest of each long; {@link #isDone} must be asked until it is. */
  void startLargest(Pointer from, Pointer to, int count) {
    call("MPI_Iallreduce", from, to, count, longs, max, world, request);
  }

  boolean isDone() {
    call("MPI_Test", request, answer, ignoredStatus);
    return answer.getInt(0) != 0;
  }

  void broadcast(Pointer words, int count, int root) {
    call("MPI_Bcast", words, count, longs, root, world);
  }

  void sendAndReceive(int peer, Pointer from, int sent, Pointer to, int received) {
    call(
        "MPI_Sendrecv",
        from,
        sent,
        doubles,
        peer,
        TAG,
        to,
        received,
        doubles,
        peer,
        TAG,
        world,
        ignoredStatus);
  }

  /** Each rank's words start at the same offset in both buffers. */
  void allToAll(Pointer from, int[] sent, Pointer to, int[] received, int[] offsets) {
    call("MPI_Alltoallv", from, sent, offsets, doubles, to, received, offsets, doubles, world);
  }

  /**
   * Gives each rank a window of so many words for each rank of its node. Collective.
   *
   * @return the windows of this node's ranks, by rank; none if the library cannot share memory
   */
  SortedMap<Integer, NativeWords> shareOnNode(int wordsForEach) {
    long noHints = handle("ompi_mpi_info_null", 0x1c000000);
    Memory made = new Memory(Long.BYTES);
    call("MPI_Comm_split_type", world, family == MpiFamily.MPICH ? 1 : 0, 0, noHints, made);
    long node = handleIn(made);
    call("MPI_Comm_set_errhandler", node, handle("ompi_mpi_errors_return", 0x54000001));
    call("MPI_Comm_size", node, answer);
    long[] members = new long[answer.getInt(0)];
    call("MPI_Allgather", new long[] {rank()}, 1, longs, members, 1, longs, node);
    int words = wordsForEach * members.length;
    Memory start = new Memory(Long.BYTES);
    SortedMap<Integer, NativeWords> windows = new TreeMap<>();
    if (attempt(
            "MPI_Win_allocate_shared",
            (long) words * Long.BYTES,
            Long.BYTES,
            noHints,
            node,
            start,
            made)
        == 0) {
      for (int member = 0; member < members.length; member++) {
        call("MPI_Win_shared_query", handleIn(made), member, new long[1], answer, start);
        windows.put((int) members[member], NativeWords.at(start.getPointer(0), words));
      }
      window = OptionalLong.of(handleIn(made));
      call("MPI_Win_lock_all", 0, window.getAsLong());
    }
    return windows;
  }

  /** Orders this rank's reads and writes of the shared windows against its messages. */
  void syncWindows() {
    window.ifPresent(shared -> call("MPI_Win_sync", shared));
  }

  /** MPICH 5 has this function in its ordinary library too, where it gives the version -1. */
  private boolean hasStandardInterface() {
    return has("MPI_Abi_get_version")
        && attempt("MPI_Abi_get_version", answer, new int[1]) == 0
        && answer.getInt(0) > 0;
  }

  private long handleIn(Memory result) {
    return family == MpiFamily.MPICH ? result.getInt(0) : result.getLong(0);
  }

  private int attempt(String function, @Nullable Object... arguments) {
    turn.lock();
    try {
      return library.getFunction(function).invokeInt(arguments);
    } finally {
      turn.unlock();
    }
  }

  private void call(String function, @Nullable Object... arguments) {
    int code = attempt(function, arguments);
    if (code != 0) {
      throw new LinkException(function + " of " + name + " failed with error " + code);
    }
  }

  private long handle(String openMpiSymbol, int mpichValue) {
    return family == MpiFamily.MPICH
        ? mpichValue
        : Pointer.nativeValue(library.getGlobalVariableAddress(openMpiSymbol));
  }

  private boolean has(String symbol) {
    try {
      library.getGlobalVariableAddress(symbol);
      return true;
    } catch (UnsatisfiedLinkError absent) {
      return false;
    }
  }
}
