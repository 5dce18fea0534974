package jares.parallel.mpj;

import jares.parallel.Communicator;

/** A way to carry out {@link Communicator#swap}. At least one row moves. */
interface RowExchange {
  void swap(int peer, double[][] rows, int sent, int received);
}
