package jares.parallel.mpj;

import static jares.parallel.WordCommunicator.CAPACITY;

import jares.base.Text;
import jares.parallel.Operation;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import mpjbuf.Buffer;
import mpjbuf.NIOBuffer;

/** One rank's end of a {@link Wire}, with one outgoing and one incoming buffer of 64-bit words. */
@SuppressWarnings("EnumOrdinal") // Both ends run the same build.
public final class Mailbox {

  /** MPJ's section header, then the operation. */
  private static final int HEADER_BYTES = Buffer.SECTION_OVERHEAD + Long.BYTES;

  public static final int LARGEST_MESSAGE_BYTES = HEADER_BYTES + Long.BYTES * CAPACITY;
  public static final int NOBODY = -1;

  /** One of MPJ's buffers, and views of the same memory. */
  public record Slot(
      Buffer buffer, ByteBuffer memory, LongBuffer operation, LongBuffer longs, ByteBuffer bytes) {
    static Slot allocate(int overhead) {
      int bytes = overhead + LARGEST_MESSAGE_BYTES;
      ByteBuffer memory = ByteBuffer.allocateDirect(bytes);
      ByteBuffer operation = memory.slice(overhead + Buffer.SECTION_OVERHEAD, Long.BYTES);
      ByteBuffer words =
          memory
              .slice(overhead + HEADER_BYTES, Long.BYTES * CAPACITY)
              .order(ByteOrder.LITTLE_ENDIAN);
      return new Slot(
          new Buffer(new NIOBuffer(bytes, memory), overhead, bytes),
          memory,
          operation.asLongBuffer(),
          words.asLongBuffer(),
          words);
    }
  }

  final Slot outgoing;
  final Slot incoming;
  private final Wire wire;
  private final int rank;
  private volatile int awaited = NOBODY;
  private volatile long waitingSince;

  public Mailbox(Wire wire, int rank) {
    this.wire = wire;
    this.rank = rank;
    this.outgoing = Slot.allocate(wire.sendOverhead());
    this.incoming = Slot.allocate(wire.receiveOverhead());
  }

  public int rank() {
    return rank;
  }

  int size() {
    return wire.size();
  }

  /** The rank that this one is waiting for, or {@link #NOBODY}. Any thread may ask. */
  public int awaited() {
    return awaited;
  }

  /** Differs from one wait to the next. Any thread may ask. */
  public long waitingSince() {
    return waitingSince;
  }

  /**
   * Sends the first {@code sent} outgoing words and receives {@code received}. A message goes each
   * way even when it is empty, so no rank can run ahead and fill its peer's memory.
   */
  void trade(int peer, Operation operation, int sent, int received) {
    waitingSince = System.nanoTime();
    awaited = peer;
    try {
      outgoing.operation.put(0, operation.ordinal());
      int bytes = wire.trade(peer, outgoing, HEADER_BYTES + Long.BYTES * sent, incoming);
      checkArrival(peer, operation, received, (bytes - HEADER_BYTES) / Long.BYTES);
    } catch (IOException e) {
      throw new LinkException("rank " + rank + " lost its connection to rank " + peer, e);
    } finally {
      awaited = NOBODY;
    }
  }

  private void checkArrival(int peer, Operation expected, int expectedWords, int words) {
    Operation operation = Operation.values()[(int) incoming.operation.get(0)];

    if (operation != expected || words != expectedWords) {
      throw new IllegalStateException(
          Text.format(
              "ranks out of step: %d expected %s of %d words, and %d sent %s of %d",
              rank, expected, expectedWords, peer, operation, words));
    }
  }
}
