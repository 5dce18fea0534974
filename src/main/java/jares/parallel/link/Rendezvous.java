package jares.parallel.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import jares.base.Background;
import jares.base.Text;
import jares.parallel.mpj.LinkException;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.apache.commons.io.IOUtils;

/**
 * Links one rank to every higher one. Each side signs a fresh challenge of the other's with the
 * job's secret; a caller that cannot is dropped, and takes no rank's place.
 */
final class Rendezvous implements Closeable {
  private static final int HANDSHAKE_MILLIS = 10_000;
  private static final int POLL_MILLIS = 50;

  /** Is asked again before each attempt to join, since an invitation may be late or stale. */
  @FunctionalInterface
  interface InvitationSource {
    Invitation get() throws IOException;
  }

  private final ServerSocket server;
  private final Invitation invitation;
  private final int own;
  private final int size;
  private final Map<Integer, ControlLink> admitted = new ConcurrentHashMap<>();

  /** Listens on a host or an interface, or else on every address under this machine's name. */
  Rendezvous(Optional<String> host, String secret, int own, int size) throws IOException {
    this.own = own;
    String name =
        host.isPresent()
            ? HostAddresses.resolveInterface(host.get())
            : InetAddress.getLocalHost().getHostName();
    this.server =
        ServerSocketChannel.open()
            .bind(
                host.isPresent() ? new InetSocketAddress(InetAddress.getByName(name), 0) : null,
                size + 50)
            .socket();
    this.invitation = new Invitation(name, server.getLocalPort(), secret);
    this.size = size;
  }

  Invitation invitation() {
    return invitation;
  }

  /** Returns the links to the higher ranks, in their order. */
  List<ControlLink> admitAll(int timeoutSeconds) throws IOException {
    long deadline = deadline(timeoutSeconds);
    server.setSoTimeout(POLL_MILLIS);
    while (admitted.size() < size - 1 - own) {
      if (System.nanoTime() - deadline > 0) {
        throw new LinkException(missingRanks(timeoutSeconds));
      }
      nextCaller().ifPresent(caller -> Background.start("jares-admit", () -> admit(caller)));
    }
    return IntStream.range(own + 1, size).mapToObj(admitted::get).toList();
  }

  /** Links {@code rank} to the lower one, {@code host}. */
  static ControlLink join(
      InvitationSource source, int host, int rank, int size, int timeoutSeconds) {
    long deadline = deadline(timeoutSeconds);
    for (long pause = POLL_MILLIS; ; pause = Math.min(1000, pause + POLL_MILLIS)) {
      try {
        return call(
            source.get(), host, rank, size, Math.min(HANDSHAKE_MILLIS, 1000 * timeoutSeconds));
      } catch (IOException e) {
        if (System.nanoTime() - deadline > 0) {
          String pattern = "rank %d could not join rank %d within %d s (--rank-timeout): ";
          throw new LinkException(
              Text.format(pattern, rank, host, timeoutSeconds) + e.getMessage(), e);
        }
      }
      LockSupport.parkNanos(Duration.ofMillis(pause).toNanos());
    }
  }

  @Override
  public void close() throws IOException {
    server.close();
  }

  private Optional<Socket> nextCaller() throws IOException {
    try {
      return Optional.of(server.accept());
    } catch (SocketTimeoutException e) {
      return Optional.empty();
    }
  }

  private void admit(Socket caller) {
    try {
      caller.setSoTimeout(HANDSHAKE_MILLIS);
      ControlLink link = new ControlLink(caller);
      String challenge = Invitation.token();
      link.send(challenge);
      String rankText = link.readText();
      expect(invitation.sign(claim(rankText, "" + own, size, challenge)), link.readText());
      link.send(invitation.sign(claim("" + own, rankText, size, link.readText())));
      caller.setSoTimeout(0);
      int rank = Integer.parseInt(rankText);
      if (rank <= own || rank >= size || admitted.putIfAbsent(rank, link) != null) {
        IOUtils.closeQuietly(caller);
      }
    } catch (IOException stranger) {
      IOUtils.closeQuietly(caller);
    }
  }

  private static ControlLink call(
      Invitation invitation, int host, int rank, int size, int timeoutMillis) throws IOException {
    Socket socket = SocketChannel.open().socket();
    try {
      socket.connect(new InetSocketAddress(invitation.host(), invitation.port()), timeoutMillis);
      socket.setSoTimeout(HANDSHAKE_MILLIS);
      ControlLink link = new ControlLink(socket);
      String signature = invitation.sign(claim("" + rank, "" + host, size, link.readText()));
      String challenge = Invitation.token();
      link.send(Integer.toString(rank));
      link.send(signature);
      link.send(challenge);
      expect(invitation.sign(claim("" + host, "" + rank, size, challenge)), link.readText());
      socket.setSoTimeout(0);
      return link;
    } catch (IOException e) {
      String reason = socket.isConnected() ? "is not this job's rank " + host : "cannot be reached";
      IOUtils.closeQuietly(socket);
      throw new IOException(invitation.host() + " port " + invitation.port() + " " + reason, e);
    }
  }

  private static String claim(String from, String to, int size, String challenge) {
    return "rank " + from + " of " + size + " answers " + challenge + " of rank " + to;
  }

  private static void expect(String signature, String given) throws IOException {
    if (!MessageDigest.isEqual(signature.getBytes(UTF_8), given.getBytes(UTF_8))) {
      throw new IOException("wrong secret");
    }
  }

  private String missingRanks(int timeoutSeconds) {
    List<Integer> missing =
        IntStream.range(own + 1, size).filter(rank -> !admitted.containsKey(rank)).boxed().toList();
    return Text.format(
        "%d of %d ranks (first: rank %d) did not join within %d s (--rank-timeout). All must start,"
            + " and reach rank %d at %s.",
        missing.size(),
        size,
        missing.stream().findFirst().orElse(size - 1),
        timeoutSeconds,
        own,
        invitation.host());
  }

  private static long deadline(int seconds) {
    return System.nanoTime() + Duration.ofSeconds(seconds).toNanos();
  }
}
