package jares.parallel.link;

import jares.base.InputException;
import jares.parallel.job.Job;
import jares.parallel.job.Outcome;
import jares.parallel.mpj.LinkException;
import jares.parallel.mpj.Mailbox;
import jares.parallel.mpj.MpjCommunicator;
import jares.parallel.mpj.SocketWire;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;

/**
 * With no daemons: rank 0 leaves an invitation in a file that only its owner can read.
 *
 * @param host the name, address or interface at which the others reach rank 0, if not its host name
 */
public record FileMeeting(Path file, Optional<String> host) implements Meeting {
  @Override
  public Connection open(int rank, int size, int timeoutSeconds, Job job) throws IOException {
    AtomicReference<String> secret = new AtomicReference<>(Invitation.token());
    Rendezvous.InvitationSource source =
        () -> {
          Invitation found = Invitation.read(file);
          secret.set(found.secret());
          return found;
        };
    List<ControlLink> links =
        rank == 0
            ? gather(Objects.requireNonNull(secret.get()), size, timeoutSeconds)
            : join(source, rank, size, timeoutSeconds, job);
    Mailbox mailbox =
        new Mailbox(
            new SocketWire(
                Mesh.connect(
                    rank, size, links, Objects.requireNonNull(secret.get()), timeoutSeconds)),
            rank);
    return new Connection(new MpjCommunicator(mailbox, Optional.empty()), links);
  }

  /** The ranks meet even if a name is wrong, so that all end at once and with one message. */
  private List<ControlLink> gather(String secret, int size, int timeoutSeconds) throws IOException {
    Optional<String> ofHost =
        host.isPresent() ? HostAddresses.problemWith(host.get()) : Optional.empty();
    Optional<String> problem = ofHost.or(() -> HostAddresses.problemWithOwnName(0));
    boolean reachable = host.isPresent() ? ofHost.isEmpty() : problem.isEmpty();
    List<ControlLink> links;
    try {
      links =
          invite(
              reachable ? host : Optional.of(HostAddresses.anyAddress()),
              secret,
              size,
              timeoutSeconds);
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

  private List<ControlLink> join(
      Rendezvous.InvitationSource source, int rank, int size, int timeoutSeconds, Job job)
      throws IOException {
    ControlLink root = Rendezvous.join(source, 0, rank, size, timeoutSeconds);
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

  private List<ControlLink> invite(
      Optional<String> address, String secret, int size, int timeoutSeconds) throws IOException {
    try (Rendezvous rendezvous = new Rendezvous(address, secret, 0, size)) {
      rendezvous.invitation().write(file);
      try {
        return rendezvous.admitAll(timeoutSeconds);
      } finally {
        Files.deleteIfExists(file);
      }
    }
  }
}
