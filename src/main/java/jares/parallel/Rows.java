package jares.parallel;

import java.nio.ByteBuffer;

/** A list of equally long rows of 64-bit words, which can be sent to another rank. */
public sealed interface Rows permits DoubleRows, FloatRows {
  /** The words in a row. */
  int width();

  /**
   * Copies words of a message from some rows, taken as one stream, or back if not {@code packs}.
   */
  void copy(long start, int words, ByteBuffer message, boolean packs);

  /** Its arrays alone. Under mpjrun the ranks of a process share no class of ours. */
  Object[] arrays();

  /** Gives a row to the list that has these {@link #arrays}, takes that list's, or does both. */
  void trade(int row, Object[] theirs, boolean gives, boolean takes);

  /** Work on some words of one row. */
  @FunctionalInterface
  interface RunTask {
    void run(int row, int column, int count);
  }

  /** Cuts a piece of the stream at the ends of the rows. */
  default void forEachRun(long start, int words, RunTask task) {
    int row = (int) (start / width());
    int column = (int) (start % width());
    for (int done = 0; done < words; row++, column = 0) {
      int count = Math.min(width() - column, words - done);
      task.run(row, column, count);
      done += count;
    }
  }
}
