package jares.parallel.link;

import jares.parallel.job.Outcome;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.nio.channels.SocketChannel;

/**
 * A connection between two ranks, for text. Those to rank 0 work on when the data's have jammed.
 */
public final class ControlLink implements Closeable {
  /** Fits the 64 KiB of {@code writeUTF} whatever the characters. */
  private static final int LONGEST_ERROR = 20_000;

  /** Sent in place of an exit status by a rank that is still at work. */
  static final Outcome HEARTBEAT = Outcome.silent(-1);

  private final Socket socket;
  private final DataInputStream in;
  private final DataOutputStream out;

  ControlLink(Socket socket) throws IOException {
    socket.setTcpNoDelay(true);
    this.socket = socket;
    this.in = new DataInputStream(socket.getInputStream());
    this.out = new DataOutputStream(new BufferedOutputStream(socket.getOutputStream()));
  }

  /** The other end's address, as this end sees it. */
  String remoteAddress() {
    return socket.getInetAddress().getHostAddress();
  }

  /** This end's address, as the other end sees it. */
  String localAddress() {
    return socket.getLocalAddress().getHostAddress();
  }

  SocketChannel channel() {
    return socket.getChannel();
  }

  boolean isWithinHost() {
    return socket.getInetAddress().isLoopbackAddress() || remoteAddress().equals(localAddress());
  }

  synchronized void send(String text) throws IOException {
    out.writeUTF(text);
    out.flush();
  }

  synchronized void send(Outcome outcome) throws IOException {
    out.writeInt(outcome.status());
    send(outcome.error().substring(0, Math.min(LONGEST_ERROR, outcome.error().length())));
  }

  String readText() throws IOException {
    return in.readUTF();
  }

  Outcome readOutcome() throws IOException {
    return new Outcome(in.readInt(), in.readUTF());
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
