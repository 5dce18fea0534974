package jares.parallel.mpi;

import jares.parallel.Operation;
import jares.parallel.RowSwap;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Swaps rows with all peers at once, in rounds of MPI_Alltoallv that stay in the cache. Rows for a
 * rank of the same node are left in a shared window, which saves one copy of three; that rank is
 * sent a single word, to say that they are there.
 */
final class AllToAll {
  /** The words of a round, to all peers together. */
  private static final int ROUND = 1 << 16;

  private static final int SHORTEST_PIECE = 1 << 11;

  private final MpiLibrary mpi;
  private final int rank;
  private final int piece;
  private final int[] offsets;
  private final NativeWords outgoing;
  private final NativeWords incoming;

  /**
   * A window has two pieces for each rank of the node, used in turn. A peer has read one before it
   * enters the next round, so it can be filled again in the round after that.
   */
  private final SortedMap<Integer, NativeWords> windows;

  private final List<Integer> neighbours;

  /** Collective. With {@code mayShare} false on any rank, MPI carries everything. */
  AllToAll(MpiLibrary mpi, boolean mayShare) {
    this.mpi = mpi;
    rank = mpi.rank();
    int size = mpi.size();
    piece = Math.max(SHORTEST_PIECE, ROUND / Math.max(1, size - 1));
    offsets = IntStream.range(0, size).map(peer -> peer * piece).toArray();
    outgoing = NativeWords.of(piece * size);
    incoming = NativeWords.of(piece * size);
    SortedMap<Integer, NativeWords> made =
        holdsOnAll(mayShare) ? mpi.shareOnNode(2 * piece) : new TreeMap<>();
    windows = holdsOnAll(!made.isEmpty()) ? made : new TreeMap<>();
    neighbours = List.copyOf(windows.keySet());
  }

  /** All ranks must have met since the last call, and agree on the {@code longest} swap of any. */
  void exchange(List<RowSwap> swaps, long longest) {
    int[] sent = new int[offsets.length];
    int[] received = new int[offsets.length];
    int turn = 0;
    for (long start = 0; start < longest; start += piece, turn = 1 - turn) {
      for (RowSwap swap : swaps) {
        int peer = swap.peer();
        int words = swap.outgoing(start, piece);
        if (windows.containsKey(peer)) {
          swap.pack(start, words, windowOf(rank), placeFor(peer, turn));
          sent[peer] = start < swap.words() ? 1 : 0;
          received[peer] = sent[peer];
        } else {
          swap.pack(start, words, outgoing.bytes(), offsets[peer]);
          sent[peer] = words;
          received[peer] = swap.incoming(start, piece);
        }
      }
      mpi.syncWindows();
      mpi.allToAll(outgoing.address(), sent, incoming.address(), received, offsets);
      mpi.syncWindows();
      for (RowSwap swap : swaps) {
        int words = swap.incoming(start, piece);
        if (windows.containsKey(swap.peer())) {
          swap.unpack(start, words, windowOf(swap.peer()), placeFor(rank, turn));
        } else {
          swap.unpack(start, words, incoming.bytes(), offsets[swap.peer()]);
        }
      }
    }
  }

  private ByteBuffer windowOf(int owner) {
    return Objects.requireNonNull(windows.get(owner)).bytes();
  }

  private int placeFor(int reader, int turn) {
    return (2 * Collections.binarySearch(neighbours, reader) + turn) * piece;
  }

  private boolean holdsOnAll(boolean here) {
    outgoing.longs().put(0, here ? 0 : 1);
    mpi.allReduce(Operation.LARGEST_LONG, outgoing.address(), incoming.address(), 1);
    return incoming.longs().get(0) == 0;
  }
}
