package jares.parallel.link;

import jares.base.InputException;
import jares.parallel.job.Job;
import jares.parallel.job.Outcome;
import jares.parallel.mpj.LinkException;
import jares.parallel.mpj.Mailbox;
import jares.parallel.mpj.MpjCommunicator;
import jares.parallel.mpj.PackedRows;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import xdev.niodev.NIODevice;

/**
 * With no daemons: rank 0 leaves an invitation in a file that only its owner can read.
 *
 * @param host the name, address or interface at which the others reach rank 0, if not its host name
 */
public record FileMeeting(Path file, Optional<String> host) implements Meeting {
  @Override
  public Connection open(int rank, int size, int timeoutSeconds, Job job) throws IOException {
    List<ControlLink> links =
        rank == 0 ? gather(size, timeoutSeconds) : join(rank, size, timeoutSeconds, job);
    String settings =
        String.join(
            ";", "#Number of Processes;" + size, EAGER_LIMIT, PortRelay.start(rank, links, job));
    Mailbox mailbox = new Mailbox(new NIODevice(), rank, settings);
    return new Connection(new MpjCommunicator(mailbox, new PackedRows(mailbox)), links);
  }

  /** The ranks meet even if a name is wrong, so that all end at once and with one message. */
  private List<ControlLink> gather(int size, int timeoutSeconds) throws IOException {
    Optional<String> ofHost =
        host.isPresent() ? HostAddresses.problemWith(host.get()) : Optional.empty();
    Optional<String> problem = ofHost.or(() -> HostAddresses.problemWithOwnName(0));
    boolean reachable = host.isPresent() ? ofHost.isEmpty() : problem.isEmpty();
    List<ControlLink> links;
    try {
      links =
          invite(reachable ? host : Optional.of(HostAddresses.anyAddress()), size, timeoutSeconds);
    } catch (LinkException e) {
      throw problem.isPresent()
          ? new InputException(problem.get(), e)
          : new LinkException(
              e.getMessage()
                  + " They must also share the folder of "
                  + file
                  + ". JARES_HOST names another address or an interface.",
              e);
    }
    for (ControlLink link : links) {
      String theirs = link.readText();
      if (problem.isEmpty() && !theirs.isEmpty()) {
        problem = Optional.of(theirs);
      }
    }
    for (ControlLink link : links) {
      link.send(problem.orElse(""));
    }
    if (problem.isPresent()) {
      throw new InputException(problem.get());
    }
    return links;
  }

  private List<ControlLink> join(int rank, int size, int timeoutSeconds, Job job)
      throws IOException {
    ControlLink root = Rendezvous.join(() -> Invitation.read(file), rank, size, timeoutSeconds);
    String problem;
    try {
      root.send(HostAddresses.problemWithOwnName(rank).orElse(""));
      problem = root.readText();
    } catch (IOException e) {
      throw new LinkException("rank " + rank + " lost a peer while the job was starting", e);
    }
    if (!problem.isEmpty()) {
      job.end(Outcome.silent(2)); // Rank 0 tells the user.
      throw new InputException(problem);
    }
    return List.of(root);
  }

  private List<ControlLink> invite(Optional<String> address, int size, int timeoutSeconds)
      throws IOException {
    try (Rendezvous rendezvous = new Rendezvous(address, size)) {
      rendezvous.invitation().write(file);
      try {
        return rendezvous.admitAll(timeoutSeconds);
      } finally {
        Files.deleteIfExists(file);
      }
    }
  }
}
