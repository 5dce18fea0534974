package jares.parallel.mpj;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * A TCP connection to each other rank. It stands in for MPJ's socket device, which listens on every
 * interface and takes whoever calls first for a rank.
 */
public final class SocketWire implements Wire {
  /** A message starts with its length. */
  private static final int PREFIX = Long.BYTES;

  private final Selector selector = Selector.open();
  private final Map<Integer, SelectionKey> peers = new HashMap<>();

  /** Takes the connection to each other rank. */
  public SocketWire(Map<Integer, SocketChannel> channels) throws IOException {
    for (Map.Entry<Integer, SocketChannel> peer : channels.entrySet()) {
      peers.put(peer.getKey(), peer.getValue().configureBlocking(false).register(selector, 0));
    }
  }

  @Override
  public int size() {
    return peers.size() + 1;
  }

  @Override
  public int sendOverhead() {
    return PREFIX;
  }

  @Override
  public int receiveOverhead() {
    return PREFIX;
  }

  @Override
  public int trade(int peer, Mailbox.Slot outgoing, int bytes, Mailbox.Slot incoming)
      throws IOException {
    SelectionKey key = Objects.requireNonNull(peers.get(peer));
    SocketChannel channel = (SocketChannel) key.channel();
    ByteBuffer out = outgoing.memory().clear().limit(PREFIX + bytes).putInt(0, bytes);
    ByteBuffer in = incoming.memory().clear().limit(PREFIX);
    // Both ends write at once, so one that only wrote could wait for ever on a full buffer.
    while (true) {
      channel.write(out);
      read(channel, in);
      if (in.limit() == PREFIX && !in.hasRemaining()) {
        read(channel, in.limit(PREFIX + in.getInt(0)));
      }
      key.interestOps(
          (out.hasRemaining() ? SelectionKey.OP_WRITE : 0)
              | (in.hasRemaining() ? SelectionKey.OP_READ : 0));
      if (key.interestOps() == 0) {
        return in.limit() - PREFIX;
      }
      selector.select(ready -> {});
    }
  }

  private static void read(SocketChannel channel, ByteBuffer in) throws IOException {
    if (in.hasRemaining() && channel.read(in) < 0) {
      throw new EOFException();
    }
  }
}
