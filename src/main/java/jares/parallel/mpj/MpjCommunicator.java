package jares.parallel.mpj;

import static java.lang.Double.doubleToLongBits;
import static java.lang.Double.longBitsToDouble;

import jares.parallel.Carrier;
import jares.parallel.Communicator;
import jares.parallel.TextWords;
import jares.parallel.Traffic;
import java.util.function.IntConsumer;

/** A communicator over an MPJ Express device. It cuts arrays into messages, and times each call. */
public final class MpjCommunicator implements Communicator {

  private final Mailbox mailbox;
  private final Collectives collectives;
  private final RowExchange exchange;
  private final long[] piece = new long[Mailbox.CAPACITY];
  private long exchangeNanos;
  private long reductionNanos;

  public MpjCommunicator(Mailbox mailbox, RowExchange exchange) {
    this.mailbox = mailbox;
    this.collectives = new Collectives(mailbox);
    this.exchange = exchange;
  }

  public Mailbox mailbox() {
    return mailbox;
  }

  @Override
  public int rank() {
    return mailbox.rank();
  }

  @Override
  public int size() {
    return mailbox.size();
  }

  @Override
  public int ranksInProcess() {
    return exchange instanceof SharedRows ? size() : 1;
  }

  @Override
  public Carrier carrier() {
    return exchange instanceof SharedRows ? Carrier.MEMORY : Carrier.TCP;
  }

  @Override
  public void sum(double[] values) {
    inPieces(
        values, n -> collectives.allReduce(Operation.SUM_DOUBLES, piece, n, MpjCommunicator::add));
  }

  @Override
  public void sum(long[] values) {
    inPieces(values, n -> collectives.allReduce(Operation.SUM_LONGS, piece, n, Long::sum));
  }

  @Override
  public void max(double[] values) {
    inPieces(values, n -> collectives.allReduce(Operation.MAX, piece, n, MpjCommunicator::larger));
  }

  @Override
  public void broadcast(double[] values) {
    inPieces(values, n -> collectives.broadcast(0, piece, n));
  }

  @Override
  public String broadcast(String text, int root) {
    return TextWords.broadcast(
        text, rank() == root, words -> inPieces(words, n -> collectives.broadcast(root, piece, n)));
  }

  @Override
  public void barrier() {
    inPieces(new long[1], n -> collectives.allReduce(Operation.BARRIER, piece, n, Long::sum));
  }

  @Override
  public void swap(int peer, double[][] rows, int sent, int received) {
    if (peer == rank()) {
      throw new IllegalArgumentException("rank " + peer + " cannot swap with itself");
    }
    long start = System.nanoTime();
    if (sent > 0 || received > 0) {
      exchange.swap(peer, rows, sent, received);
    }
    exchangeNanos += System.nanoTime() - start;
  }

  @Override
  public Traffic traffic() {
    return new Traffic(exchangeNanos * 1e-9, reductionNanos * 1e-9);
  }

  /** The last call of every rank. Returns the largest exit status of any. */
  public int finish(int status) {
    piece[0] = status;
    collectives.allReduce(Operation.FINISH, piece, 1, Math::max);
    return (int) piece[0];
  }

  private void inPieces(long[] values, IntConsumer collective) {
    long start = System.nanoTime();
    for (int from = 0, count; from < values.length; from += count) {
      count = Math.min(piece.length, values.length - from);
      System.arraycopy(values, from, piece, 0, count);
      collective.accept(count);
      System.arraycopy(piece, 0, values, from, count);
    }
    reductionNanos += System.nanoTime() - start;
  }

  private void inPieces(double[] values, IntConsumer collective) {
    long start = System.nanoTime();
    for (int from = 0, count; from < values.length; from += count) {
      count = Math.min(piece.length, values.length - from);
      for (int i = 0; i < count; i++) {
        piece[i] = Double.doubleToRawLongBits(values[from + i]);
      }
      collective.accept(count);
      for (int i = 0; i < count; i++) {
        values[from + i] = longBitsToDouble(piece[i]);
      }
    }
    reductionNanos += System.nanoTime() - start;
  }

  private static long add(long a, long b) {
    return doubleToLongBits(longBitsToDouble(a) + longBitsToDouble(b));
  }

  private static long larger(long a, long b) {
    return doubleToLongBits(Math.max(longBitsToDouble(a), longBitsToDouble(b)));
  }
}
