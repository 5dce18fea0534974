package jares.parallel.mpj;

import java.io.IOException;

/** What carries the messages of a {@link Mailbox}. */
public interface Wire {
  /** The number of ranks. */
  int size();

  /** The bytes that it needs ahead of an outgoing message. */
  int sendOverhead();

  int receiveOverhead();

  /** Sends so many bytes and receives a message at the same time. Returns the bytes of that. */
  int trade(int peer, Mailbox.Slot outgoing, int bytes, Mailbox.Slot incoming) throws IOException;
}
