package jares.parallel;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;

/** Rows that are each an array of doubles. */
public record DoubleRows(double[][] rows) implements Rows {
  @Override
  public int width() {
    return rows[0].length;
  }

  @Override
  public void copy(long start, int words, ByteBuffer message, boolean packs) {
    DoubleBuffer numbers = message.asDoubleBuffer();
    forEachRun(
        start,
        words,
        (row, column, count) -> {
          if (packs) {
            numbers.put(rows[row], column, count);
          } else {
            numbers.get(rows[row], column, count);
          }
        });
  }

  @Override
  public Object[] arrays() {
    return rows;
  }

  @Override
  public void trade(int row, Object[] theirs, boolean gives, boolean takes) {
    double[] own = rows[row];
    double[] other = (double[]) theirs[row];
    double[] given = gives && takes ? own.clone() : own;
    if (takes) {
      System.arraycopy(other, 0, own, 0, own.length);
    }
    if (gives) {
      System.arraycopy(given, 0, other, 0, own.length);
    }
  }
}
