package jares.parallel.mpj;

import java.nio.LongBuffer;
import java.util.function.LongBinaryOperator;

/** Collective operations on at most one message of words, in a logarithmic number of steps. */
record Collectives(Mailbox mailbox) {
  /**
   * Recursive doubling. Ranks past the largest power of two hand their words to a partner first.
   * All get the same bits if {@code combine} commutes.
   */
  void allReduce(Operation operation, long[] words, int count, LongBinaryOperator combine) {
    int rank = mailbox.rank();
    int core = Integer.highestOneBit(mailbox.size());
    if (rank >= core) {
      send(rank - core, operation, words, count);
      receive(rank - core, operation, words, count);
      return;
    }
    boolean hasPartner = rank + core < mailbox.size();
    if (hasPartner) {
      mailbox.trade(rank + core, operation, 0, count);
      fold(words, count, combine);
    }
    for (int bit = 1; bit < core; bit *= 2) {
      mailbox.outgoing.longs().put(0, words, 0, count);
      mailbox.trade(rank ^ bit, operation, count, count);
      fold(words, count, combine);
    }
    if (hasPartner) {
      send(rank + core, operation, words, count);
    }
  }

  /** A binomial tree: the number of ranks that hold the words doubles at each step. */
  void broadcast(int root, long[] words, int count) {
    int size = mailbox.size();
    int place = Math.floorMod(mailbox.rank() - root, size);
    for (int holders = 1; holders < size; holders *= 2) {
      if (place < holders && place + holders < size) {
        send((root + place + holders) % size, Operation.BROADCAST, words, count);
      } else if (place >= holders && place < 2 * holders) {
        receive((root + place - holders) % size, Operation.BROADCAST, words, count);
      }
    }
  }

  private void send(int peer, Operation operation, long[] words, int count) {
    mailbox.outgoing.longs().put(0, words, 0, count);
    mailbox.trade(peer, operation, count, 0);
  }

  private void receive(int peer, Operation operation, long[] words, int count) {
    mailbox.trade(peer, operation, 0, count);
    mailbox.incoming.longs().get(0, words, 0, count);
  }

  private void fold(long[] words, int count, LongBinaryOperator combine) {
    LongBuffer theirs = mailbox.incoming.longs();
    for (int i = 0; i < count; i++) {
      words[i] = combine.applyAsLong(words[i], theirs.get(i));
    }
  }
}
