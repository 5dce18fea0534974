package jares.parallel;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.LongUnaryOperator;

/**
 * A communicator over a transport that carries messages of 64-bit words. It cuts arrays into such
 * messages.
 */
public abstract class WordCommunicator implements Communicator {
  /** Words in the largest message: 512 KiB stays in cache, and is far below MPJ's 512 MB limit. */
  public static final int CAPACITY = 1 << 16;

  private final int rank;
  private final int size;
  private final long[] piece = new long[CAPACITY];

  protected WordCommunicator(int rank, int size) {
    this.rank = rank;
    this.size = size;
  }

  /** Replaces the first {@code count} words by their combination over all ranks. */
  protected abstract void reduce(Operation operation, long[] words, int count);

  /** Overwrites the first {@code count} words with those of rank {@code root}. */
  protected abstract void spread(int root, long[] words, int count);

  protected abstract void exchange(RowSwap swap);

  @Override
  public final int rank() {
    return rank;
  }

  @Override
  public final int size() {
    return size;
  }

  @Override
  public final void sum(double[] values) {
    inPieces(values, bits -> bits, count -> reduce(Operation.SUM_DOUBLES, piece, count));
  }

  @Override
  public final void sum(long[] values) {
    inPieces(values, count -> reduce(Operation.SUM_LONGS, piece, count));
  }

  /** MPI leaves NaN and -0 to the library, so the doubles are compared as integers. */
  @Override
  public final void max(double[] values) {
    Arrays.setAll(values, i -> Double.isNaN(values[i]) ? Double.NaN : values[i]); // Of one sign.
    inPieces(values, WordCommunicator::ordered, n -> reduce(Operation.LARGEST_LONG, piece, n));
  }

  @Override
  public final void broadcast(double[] values) {
    inPieces(values, bits -> bits, count -> spread(0, piece, count));
  }

  @Override
  public final String broadcast(String text, int root) {
    return TextWords.broadcast(
        text, rank == root, words -> inPieces(words, count -> spread(root, piece, count)));
  }

  @Override
  public final void barrier() {
    reduce(Operation.BARRIER, piece, 0);
  }

  @Override
  public final void swap(RowSwap swap) {
    if (swap.peer() == rank) {
      throw new IllegalArgumentException("rank " + rank + " cannot swap with itself");
    }
    if (swap.words() > 0) {
      exchange(swap);
    }
  }

  private void inPieces(long[] values, IntConsumer collective) {
    for (int from = 0; from < values.length; from += CAPACITY) {
      int count = Math.min(CAPACITY, values.length - from);
      System.arraycopy(values, from, piece, 0, count);
      collective.accept(count);
      System.arraycopy(piece, 0, values, from, count);
    }
  }

  /** {@code code} turns the bits of a double into a word, and back. */
  private void inPieces(double[] values, LongUnaryOperator code, IntConsumer collective) {
    for (int from = 0; from < values.length; from += CAPACITY) {
      int count = Math.min(CAPACITY, values.length - from);
      for (int i = 0; i < count; i++) {
        piece[i] = code.applyAsLong(Double.doubleToRawLongBits(values[from + i]));
      }
      collective.accept(count);
      for (int i = 0; i < count; i++) {
        values[from + i] = Double.longBitsToDouble(code.applyAsLong(piece[i]));
      }
    }
  }

  /** Turns a double's bits into a long that sorts as it does, and back. */
  private static long ordered(long bits) {
    return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
  }
}
