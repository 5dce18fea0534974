package jares.parallel;

import java.nio.DoubleBuffer;
import java.util.function.BiConsumer;

/**
 * The arguments of one {@link Communicator#swap}. The rows are sent as one stream of words, which
 * is cut into messages wherever they are full.
 */
public record RowSwap(int peer, double[][] rows, int sent, int received) {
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
  public void stream(DoubleBuffer out, DoubleBuffer in, BiConsumer<Integer, Integer> trade) {
    for (long start = 0; start < words(); start += out.capacity()) {
      int leaving = outgoing(start, out.capacity());
      int arriving = incoming(start, out.capacity());
      pack(start, leaving, out, 0);
      trade.accept(leaving, arriving);
      unpack(start, arriving, in, 0);
    }
  }

  /** Copies words of the stream into a message, from its word {@code at} on. */
  public void pack(long start, int words, DoubleBuffer message, int at) {
    copy(start, words, message, at, true);
  }

  public void unpack(long start, int words, DoubleBuffer message, int at) {
    copy(start, words, message, at, false);
  }

  private long wordsIn(int count) {
    return count == 0 ? 0 : (long) count * rows[0].length;
  }

  private void copy(long start, int words, DoubleBuffer message, int at, boolean pack) {
    if (words == 0) {
      return;
    }
    int width = rows[0].length;
    int row = (int) (start / width);
    int column = (int) (start % width);
    for (int done = 0; done < words; row++, column = 0) {
      int count = Math.min(width - column, words - done);
      if (pack) {
        message.put(at + done, rows[row], column, count);
      } else {
        message.get(at + done, rows[row], column, count);
      }
      done += count;
    }
  }
}
