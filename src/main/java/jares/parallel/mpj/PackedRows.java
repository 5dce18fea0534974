package jares.parallel.mpj;

import jares.parallel.RowSwap;

/** Streams rows through the mailbox, one full message at a time. */
public record PackedRows(Mailbox mailbox) implements RowExchange {
  @Override
  public void swap(int peer, double[][] rows, int sent, int received) {
    RowSwap swap = new RowSwap(peer, rows, sent, received);
    for (long start = 0; start < swap.words(); start += Mailbox.CAPACITY) {
      int out = swap.outgoing(start, Mailbox.CAPACITY);
      int in = swap.incoming(start, Mailbox.CAPACITY);
      swap.pack(start, out, mailbox.outgoing.doubles(), 0);
      mailbox.trade(peer, Operation.SWAP, out, in);
      swap.unpack(start, in, mailbox.incoming.doubles(), 0);
    }
  }
}
