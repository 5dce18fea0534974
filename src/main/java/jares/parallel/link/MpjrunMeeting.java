package jares.parallel.link;

import jares.base.InputException;
import jares.parallel.job.Job;
import jares.parallel.mpj.DeviceWire;
import jares.parallel.mpj.Mailbox;
import jares.parallel.mpj.MpjCommunicator;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import xdev.niodev.NIODevice;

/** Under mpjrun's cluster mode MPJ introduces the ranks, and then carries our invitation. */
public record MpjrunMeeting(String deviceSettings) implements Meeting {
  /**
   * The device's setting for messages that go without a handshake: all of ours. The handshake costs
   * a new thread for each message, and {@link Mailbox#trade} bounds the backlog without it.
   */
  private static final String EAGER_LIMIT =
      "#Protocol Switch Limit;" + Mailbox.LARGEST_MESSAGE_BYTES;

  @Override
  public Connection open(int rank, int size, int timeoutSeconds, Job job) throws IOException {
    Optional<String> problem = HostAddresses.problemWithOwnName(rank);
    if (problem.isPresent()) {
      throw new InputException(problem.get());
    }
    Mailbox mailbox =
        new Mailbox(
            new DeviceWire(new NIODevice(), rank, deviceSettings + ";" + EAGER_LIMIT), rank);
    MpjCommunicator communicator = new MpjCommunicator(mailbox, Optional.empty());
    if (rank > 0) {
      Invitation invitation = Invitation.parse(communicator.broadcast("", 0));
      return new Connection(
          communicator, List.of(Rendezvous.join(() -> invitation, 0, rank, size, timeoutSeconds)));
    }
    try (Rendezvous rendezvous = new Rendezvous(Optional.empty(), Invitation.token(), 0, size)) {
      communicator.broadcast(rendezvous.invitation().text(), 0);
      return new Connection(communicator, rendezvous.admitAll(timeoutSeconds));
    }
  }
}
