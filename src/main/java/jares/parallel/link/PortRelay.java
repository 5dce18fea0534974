package jares.parallel.link;

import jares.parallel.job.Job;
import jares.parallel.job.Outcome;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/**
 * Plays mpjrun's part for the socket device of one rank. The device tells a server its two ports,
 * and expects every rank's in return. That server is here, on loopback, and the ports travel over
 * the control links, which only the job's own ranks have.
 */
final class PortRelay {
  private PortRelay() {}

  /** Returns the settings that lead the device to the relay. */
  static String start(int rank, List<ControlLink> links, Job job) throws IOException {
    ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    Job.background(
        "jares-ports",
        () -> {
          try (server) {
            relay(server.accept(), rank, links);
          } catch (IOException e) {
            job.end(new Outcome(1, "rank " + rank + " lost a peer while the job was starting"));
          }
        });
    return "#Server Name;"
        + server.getInetAddress().getHostAddress()
        + ";#Server Port;"
        + server.getLocalPort();
  }

  /** The socket is left open after a failure, or else the device would print a stack trace. */
  private static void relay(Socket device, int rank, List<ControlLink> links) throws IOException {
    DataInputStream in = new DataInputStream(device.getInputStream());
    in.readUTF();
    int writePort = in.readInt();
    int readPort = in.readInt();
    String entry = readPort + "@" + writePort + "@" + in.readInt();
    String table = rank == 0 ? collect(entry, links) : ask(entry, links.get(0));
    new DataOutputStream(device.getOutputStream()).writeUTF(table);
    device.close();
  }

  private static String ask(String entry, ControlLink root) throws IOException {
    root.send(entry);
    return root.readText();
  }

  private static String collect(String own, List<ControlLink> links) throws IOException {
    List<String> entries = new ArrayList<>(List.of(own));
    for (ControlLink link : links) {
      entries.add(link.readText());
    }
    for (ControlLink link : links) {
      link.send(table(entries, links, link.localAddress()));
    }
    return table(entries, links, links.get(0).localAddress());
  }

  /** The ranks on rank 0's machine get the address by which the reader reached that machine. */
  private static String table(List<String> entries, List<ControlLink> links, String rootAddress) {
    StringJoiner table = new StringJoiner(";").add("#Peer Information");
    for (int rank = 0; rank < entries.size(); rank++) {
      boolean withRoot = rank == 0 || links.get(rank - 1).isWithinHost();
      String address = withRoot ? rootAddress : links.get(rank - 1).remoteAddress();
      table.add(address + "@" + entries.get(rank));
    }
    return table.toString();
  }
}
