package jares.parallel.mpj;

import jares.base.Text;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.LongBuffer;
import mpjbuf.Buffer;
import mpjbuf.BufferException;
import mpjbuf.NIOBuffer;
import mpjbuf.Type;
import mpjdev.Request;
import mpjdev.Status;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import xdev.Device;
import xdev.ProcessID;
import xdev.XDevException;

/**
 * One rank's end of an MPJ Express device, with one outgoing and one incoming buffer of 64-bit
 * words.
 *
 * <p>MPJ's {@code mpi} layer above the device is not used: it keeps its state in static fields,
 * takes a fresh buffer for each message, and swaps the bytes of every number.
 */
@SuppressWarnings("EnumOrdinal") // Both ends run the same build.
public final class Mailbox {
  /** Words in the largest message: 512 KiB stays in cache, and is far below MPJ's 512 MB limit. */
  public static final int CAPACITY = 1 << 16;

  /** MPJ's section header, then the operation. */
  private static final int HEADER_BYTES = Buffer.SECTION_OVERHEAD + Long.BYTES;

  public static final int LARGEST_MESSAGE_BYTES = HEADER_BYTES + Long.BYTES * CAPACITY;
  public static final int NOBODY = -1;
  private static final int TAG = 0;
  private static final int CONTEXT = 0;

  /** One of MPJ's buffers, and views of the same memory. */
  record Slot(Buffer buffer, LongBuffer operation, LongBuffer longs, DoubleBuffer doubles) {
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
          operation.asLongBuffer(),
          words.asLongBuffer(),
          words.asDoubleBuffer());
    }

    private void reset() throws BufferException {
      ((NIOBuffer) buffer.getStaticBuffer()).clear();
      buffer.clear();
    }
  }

  final Slot outgoing;
  final Slot incoming;
  private final Device device;
  private final ProcessID[] ranks;
  private final int rank;
  private volatile int awaited = NOBODY;
  private volatile long waitingSince;

  /** Returns when every rank has opened its own. {@code settings} is the device's own text. */
  public Mailbox(Device device, int rank, String settings) {
    Logger.getLogger("mpj").setLevel(Level.OFF);
    this.device = device;
    this.rank = rank;
    try {
      this.ranks = device.init(new String[] {Integer.toString(rank), settings, ""});
    } catch (XDevException e) {
      throw new LinkException("rank " + rank + " cannot start MPJ Express: " + e.getMessage(), e);
    }
    this.outgoing = Slot.allocate(device.getSendOverhead());
    this.incoming = Slot.allocate(device.getRecvOverhead());
  }

  public int rank() {
    return rank;
  }

  int size() {
    return ranks.length;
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
      incoming.reset();
      Status status = new Status(ranks[peer].uuid(), TAG, -1);
      Request arrival = device.irecv(incoming.buffer, ranks[peer], TAG, CONTEXT, status);
      outgoing.reset();
      outgoing.buffer.putSectionHeader(Type.LONG);
      outgoing.operation.put(0, operation.ordinal());
      outgoing.buffer.setSize(HEADER_BYTES + Long.BYTES * sent);
      Request departure = device.isend(outgoing.buffer, ranks[peer], TAG, CONTEXT);
      arrival.iwait();
      departure.iwait();
    } catch (BufferException | XDevException e) {
      throw new LinkException("rank " + rank + " lost its connection to rank " + peer, e);
    } finally {
      awaited = NOBODY;
    }
    checkArrival(peer, operation, received);
  }

  private void checkArrival(int peer, Operation expected, int expectedWords) {
    Operation operation = Operation.values()[(int) incoming.operation.get(0)];
    int words = (incoming.buffer.getSize() - HEADER_BYTES) / Long.BYTES;
    if (operation != expected || words != expectedWords) {
      throw new IllegalStateException(
          Text.format(
              "ranks out of step: %d expected %s of %d words, and %d sent %s of %d",
              rank, expected, expectedWords, peer, operation, words));
    }
  }
}
