package jares.parallel.link;

import java.io.IOException;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;

/**
 * Connects every pair of ranks. Each listens only where the job's traffic goes, and admits only
 * those that hold the job's secret. The ports travel over the control links.
 */
final class Mesh {
  private Mesh() {}

  /**
   * Returns the connection to each other rank. {@code links} are as in {@link Meeting.Connection}.
   */
  static Map<Integer, SocketChannel> connect(
      int rank, int size, List<ControlLink> links, String secret, int timeoutSeconds)
      throws IOException {
    Optional<String> host = hostOf(rank, links);
    Map<Integer, SocketChannel> channels = new HashMap<>();
    try (Rendezvous own = new Rendezvous(host, secret, rank, size)) {
      String port = Integer.toString(own.invitation().port());
      List<String> places =
          List.of((rank == 0 ? collect(port, links) : ask(port, links.get(0))).split(";"));
      for (int lower = 0; lower < rank; lower++) {
        Invitation invitation = Invitation.parse(places.get(lower) + " " + secret);
        channels.put(
            lower, Rendezvous.join(() -> invitation, lower, rank, size, timeoutSeconds).channel());
      }
      own.admitAll(timeoutSeconds)
          .forEach(link -> channels.put(channels.size() + 1, link.channel()));
    }
    return channels;
  }

  /**
   * Where a rank listens. Those on rank 0's machine do so at the address by which all have reached
   * it, or at every address if some came over loopback and others not.
   */
  private static Optional<String> hostOf(int rank, List<ControlLink> links) throws IOException {
    ControlLink first = links.get(0);
    String ofRoot;
    if (rank == 0) {
      ofRoot =
          links.stream().allMatch(link -> link.localAddress().equals(first.localAddress()))
              ? first.localAddress()
              : "";
      for (ControlLink link : links) {
        link.send(ofRoot);
      }
    } else {
      ofRoot = first.readText();
    }
    return Optional.of(rank == 0 || first.isWithinHost() ? ofRoot : first.localAddress())
        .filter(address -> !address.isEmpty());
  }

  private static String ask(String port, ControlLink root) throws IOException {
    root.send(port);
    return root.readText();
  }

  private static String collect(String own, List<ControlLink> links) throws IOException {
    List<String> ports = new ArrayList<>(List.of(own));
    for (ControlLink link : links) {
      ports.add(link.readText());
    }
    for (ControlLink link : links) {
      link.send(places(ports, links, link.localAddress()));
    }
    return "";
  }

  /** The ranks on rank 0's machine get the address by which the reader reached that machine. */
  private static String places(List<String> ports, List<ControlLink> links, String rootAddress) {
    StringJoiner places = new StringJoiner(";");
    for (int rank = 0; rank < ports.size(); rank++) {
      boolean withRoot = rank == 0 || links.get(rank - 1).isWithinHost();
      places.add(
          (withRoot ? rootAddress : links.get(rank - 1).remoteAddress()) + " " + ports.get(rank));
    }
    return places.toString();
  }
}
