package jares.parallel.link;

import jares.base.Text;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The names and addresses by which other machines reach this one. */
final class HostAddresses {
  private HostAddresses() {}

  /** The address of an interface such as {@code ib0}; any other name as it is. */
  static String resolveInterface(String name) throws SocketException {
    return Optional.ofNullable(NetworkInterface.getByName(name))
        .flatMap(HostAddresses::addressOf)
        .orElse(name);
  }

  /** What is wrong with {@code JARES_HOST} on rank 0's machine. */
  static Optional<String> problemWith(String host) throws SocketException {
    if (isOfThisMachine(resolveInterface(host))) {
      return Optional.empty();
    }
    return Optional.of(
        Text.format(
            "JARES_HOST is '%s', which is no interface, name or address of rank 0's machine. The"
                + " interfaces there that have an address are: %s.",
            host,
            interfaces().stream()
                .map(NetworkInterface::getName)
                .collect(Collectors.joining(", "))));
  }

  /** MPJ looks up the machine's own name, whichever address the ranks use. */
  static Optional<String> problemWithOwnName(int rank) {
    try {
      InetAddress.getLocalHost();
      return Optional.empty();
    } catch (UnknownHostException e) {
      return Optional.of(
          Text.format(
              "rank %d cannot look up the name of its own machine (%s), and MPJ Express needs it."
                  + " Add that name to /etc/hosts there.",
              rank, String.valueOf(e.getMessage())));
    }
  }

  /** An address that needs no name server, and is not loopback if there is another. */
  static String anyAddress() throws SocketException {
    for (NetworkInterface candidate : interfaces()) {
      if (candidate.isUp() && !candidate.isLoopback()) {
        return addressOf(candidate).orElseThrow();
      }
    }
    return InetAddress.getLoopbackAddress().getHostAddress();
  }

  private static boolean isOfThisMachine(String host) throws SocketException {
    try {
      InetAddress address = InetAddress.getByName(host);
      return address.isLoopbackAddress()
          || address.isAnyLocalAddress()
          || NetworkInterface.getByInetAddress(address) != null;
    } catch (UnknownHostException e) {
      return false;
    }
  }

  private static List<NetworkInterface> interfaces() throws SocketException {
    return NetworkInterface.networkInterfaces().filter(i -> addressOf(i).isPresent()).toList();
  }

  /** IPv4 comes first. An IPv6 scope, after the %, means nothing on another machine. */
  private static Optional<String> addressOf(NetworkInterface device) {
    return device
        .inetAddresses()
        .filter(address -> address instanceof Inet4Address || !address.isLinkLocalAddress())
        .min(Comparator.comparing(address -> !(address instanceof Inet4Address)))
        .map(address -> address.getHostAddress().replaceFirst("%.*", ""));
  }
}
