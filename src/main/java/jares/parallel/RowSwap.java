package jares.parallel;

import java.nio.ByteBuffer;
import java.util.function.BiConsumer;

/**
 * The arguments of one {@link Communicator#swap}. The rows are sent as one stream of words, which
 * is cut into messages wherever they are full.
 */
public record RowSwap(int peer, Rows rows, int sent, int received) {
  public RowSwap(int peer, double[][] rows, int sent, int received) {
    this(peer, new DoubleRows(rows), sent, received);
  }

  /** The words in the longer of the two directions. */
  public long words() {
    return wordsIn(Math.max(sent, received));
  }

  /** How many words go out in the message that begins at word {@code start}. */
  public int outgoing(long start, int capacity) {
    return (int) Math.max(0, Math.min(capacity, wordsIn(sent) - start));
  }

  public int incoming(long start, int capacity) {
    return (int) Math.max(0, Math.min(capacity, wordsIn(received) - start));
  }

  /** Makes the swap through one buffer each way. {@code trade} takes the words out and in. */
  public void stream(ByteBuffer out, ByteBuffer in, BiConsumer<Integer, Integer> trade) {
    int capacity = out.capacity() / Long.BYTES;
    for (long start = 0; start < words(); start += capacity) {
      int leaving = outgoing(start, capacity);
      int arriving = incoming(start, capacity);
      pack(start, leaving, out, 0);
      trade.accept(leaving, arriving);
      unpack(start, arriving, in, 0);
    }
  }

  /** Copies words of the stream into a message, from its word {@code at} on. */
  public void pack(long start, int words, ByteBuffer message, int at) {
    copy(start, words, message, at, true);
  }

  public void unpack(long start, int words, ByteBuffer message, int at) {
    copy(start, words, message, at, false);
  }

  private long wordsIn(int count) {
    return count == 0 ? 0 : (long) count * rows.width();
  }

  private void copy(long start, int words, ByteBuffer message, int at, boolean packs) {
    if (words > 0) {
      rows.copy(
          start,
          words,
          message.slice(Long.BYTES * at, Long.BYTES * words).order(message.order()),
          packs);
    }
  }
}
