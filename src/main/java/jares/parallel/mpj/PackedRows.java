package jares.parallel.mpj;

import java.nio.DoubleBuffer;

/** Streams rows through the mailbox, one full message at a time. A row may span messages. */
public record PackedRows(Mailbox mailbox) implements RowExchange {
  @Override
  public void swap(int peer, double[][] rows, int sent, int received) {
    long toSend = (long) sent * rows[0].length;
    long toReceive = (long) received * rows[0].length;
    for (long start = 0; start < Math.max(toSend, toReceive); start += Mailbox.CAPACITY) {
      int out = pieceLength(toSend, start);
      int in = pieceLength(toReceive, start);
      copy(rows, start, out, mailbox.outgoing.doubles(), true);
      mailbox.trade(peer, Operation.SWAP, out, in);
      copy(rows, start, in, mailbox.incoming.doubles(), false);
    }
  }

  /** How many of {@code total} words go in the message that begins at word {@code start}. */
  static int pieceLength(long total, long start) {
    return (int) Math.max(0, Math.min(Mailbox.CAPACITY, total - start));
  }

  private static void copy(
      double[][] rows, long start, int words, DoubleBuffer message, boolean pack) {
    int width = rows[0].length;
    int row = (int) (start / width);
    int column = (int) (start % width);
    for (int done = 0; done < words; row++, column = 0) {
      int count = Math.min(width - column, words - done);
      if (pack) {
        message.put(done, rows[row], column, count);
      } else {
        message.get(done, rows[row], column, count);
      }
      done += count;
    }
  }
}
