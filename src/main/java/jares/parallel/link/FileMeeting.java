package jares.parallel.link;

import jares.parallel.job.Job;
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
 * @param host the name or address at which the others reach rank 0, if not its host name
 */
public record FileMeeting(Path file, Optional<String> host) implements Meeting {
  @Override
  public Connection open(int rank, int size, int timeoutSeconds, Job job) throws IOException {
    List<ControlLink> links =
        rank == 0
            ? invite(size, timeoutSeconds)
            : List.of(Rendezvous.join(() -> Invitation.read(file), rank, size, timeoutSeconds));
    String settings =
        String.join(
            ";", "#Number of Processes;" + size, EAGER_LIMIT, PortRelay.start(rank, links, job));
    Mailbox mailbox = new Mailbox(new NIODevice(), rank, settings);
    return new Connection(new MpjCommunicator(mailbox, new PackedRows(mailbox)), links);
  }

  private List<ControlLink> invite(int size, int timeoutSeconds) throws IOException {
    try (Rendezvous rendezvous = new Rendezvous(host, size)) {
      rendezvous.invitation().write(file);
      try {
        return rendezvous.admitAll(timeoutSeconds);
      } finally {
        Files.deleteIfExists(file);
      }
    }
  }
}
