package jares.parallel.mpj;

import jares.parallel.Operation;
import jares.parallel.RowSwap;
import jares.parallel.Rows;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Swaps rows in place between ranks that share a heap, as MPI does with a shared window: a message
 * opens the exchange, each rank moves half of the rows, and a message closes it. MPJ's own
 * shared-memory copy would move each number three times, once under a lock that all ranks share.
 *
 * @param windows the rows that each rank has on offer
 */
public record SharedRows(Mailbox mailbox, AtomicReferenceArray<Object[]> windows) {
  private static final Object[] CLOSED = {};

  void exchange(RowSwap swap) {
    int peer = swap.peer();
    Rows rows = swap.rows();
    windows.set(mailbox.rank(), rows.arrays());
    open(peer, rows.width(), swap.sent(), swap.received());
    Object[] theirs = windows.get(peer);
    int moved = Math.max(swap.sent(), swap.received());
    boolean firstHalf = mailbox.rank() < peer;
    for (int i = firstHalf ? 0 : moved / 2; i < (firstHalf ? moved / 2 : moved); i++) {
      rows.trade(i, theirs, i < swap.sent(), i < swap.received());
    }
    mailbox.trade(peer, Operation.SWAP, 0, 0);
    windows.set(mailbox.rank(), CLOSED);
  }

  private void open(int peer, int width, int sent, int received) {
    mailbox.outgoing.longs().put(0, (long) width * sent).put(1, (long) width * received);
    mailbox.trade(peer, Operation.SWAP, 2, 2);
    if (mailbox.incoming.longs().get(0) != (long) width * received
        || mailbox.incoming.longs().get(1) != (long) width * sent) {
      throw new IllegalStateException(
          "ranks out of step: " + mailbox.rank() + " and " + peer + " swap unequal rows");
    }
  }
}
