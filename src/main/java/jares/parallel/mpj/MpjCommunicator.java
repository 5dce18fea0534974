package jares.parallel.mpj;

import static java.lang.Double.doubleToLongBits;
import static java.lang.Double.longBitsToDouble;

import jares.parallel.Carrier;
import jares.parallel.Operation;
import jares.parallel.RowSwap;
import jares.parallel.WordCommunicator;
import java.nio.LongBuffer;
import java.util.Optional;

/** A communicator over a {@link Mailbox}. Its collectives take a logarithmic number of steps. */
public final class MpjCommunicator extends WordCommunicator {
  private final Mailbox mailbox;
  private final Optional<SharedRows> shared;

  /** {@code shared} is empty unless all ranks are in this process. */
  public MpjCommunicator(Mailbox mailbox, Optional<SharedRows> shared) {
    super(mailbox.rank(), mailbox.size());
    this.mailbox = mailbox;
    this.shared = shared;
  }

  public Mailbox mailbox() {
    return mailbox;
  }

  @Override
  public Carrier carrier() {
    return shared.isPresent() ? Carrier.MEMORY : Carrier.TCP;
  }

  /** The last call of every rank. Returns the largest exit status of any. */
  public int finish(int status) {
    long[] largest = {status};
    reduce(Operation.FINISH, largest, 1);
    return (int) largest[0];
  }

  /**
   * Recursive doubling. Ranks past the largest power of two hand their words to a partner first.
   */
  @Override
  protected void reduce(Operation operation, long[] words, int count) {
    int core = Integer.highestOneBit(size());
    if (rank() >= core) {
      send(rank() - core, operation, words, count);
      receive(rank() - core, operation, words, count);
      return;
    }
    boolean hasPartner = rank() + core < size();
    if (hasPartner) {
      mailbox.trade(rank() + core, operation, 0, count);
      fold(operation, words, count);
    }
    for (int bit = 1; bit < core; bit *= 2) {
      mailbox.outgoing.longs().put(0, words, 0, count);
      mailbox.trade(rank() ^ bit, operation, count, count);
      fold(operation, words, count);
    }
    if (hasPartner) {
      send(rank() + core, operation, words, count);
    }
  }

  /** A binomial tree: the number of ranks that hold the words doubles at each step. */
  @Override
  protected void spread(int root, long[] words, int count) {
    int place = Math.floorMod(rank() - root, size());
    for (int holders = 1; holders < size(); holders *= 2) {
      if (place < holders && place + holders < size()) {
        send((root + place + holders) % size(), Operation.BROADCAST, words, count);
      } else if (place >= holders && place < 2 * holders) {
        receive((root + place - holders) % size(), Operation.BROADCAST, words, count);
      }
    }
  }

  @Override
  protected void exchange(RowSwap swap) {
    if (shared.isPresent()) {
      shared.get().exchange(swap);
    } else {
      swap.stream(
          mailbox.outgoing.bytes(),
          mailbox.incoming.bytes(),
          (sent, received) -> mailbox.trade(swap.peer(), Operation.SWAP, sent, received));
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

  /** Each way of combining commutes, so all ranks get the same bits. */
  private void fold(Operation operation, long[] words, int count) {
    LongBuffer theirs = mailbox.incoming.longs();
    for (int i = 0; i < count; i++) {
      long other = theirs.get(i);
      words[i] =
          switch (operation) {
            case SUM_DOUBLES ->
                doubleToLongBits(longBitsToDouble(words[i]) + longBitsToDouble(other));
            case SUM_LONGS -> words[i] + other;
            default -> Math.max(words[i], other);
          };
    }
  }
}
