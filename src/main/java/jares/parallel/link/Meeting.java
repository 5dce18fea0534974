package jares.parallel.link;

import jares.parallel.job.Job;
import jares.parallel.mpj.Mailbox;
import jares.parallel.mpj.MpjCommunicator;
import java.io.IOException;
import java.util.List;

/** How processes find each other and open MPJ's socket device. */
public interface Meeting {
  /**
   * The device's setting for messages that go without a handshake: all of ours. The handshake costs
   * a new thread for each message, and {@link Mailbox#trade} bounds the backlog without it.
   */
  String EAGER_LIMIT = "#Protocol Switch Limit;" + Mailbox.LARGEST_MESSAGE_BYTES;

  /**
   * An open rank.
   *
   * @param links rank 0's to each other rank, or another rank's to rank 0
   */
  record Connection(MpjCommunicator communicator, List<ControlLink> links) {}

  /** {@code job} is ended by a failure that happens on another thread. */
  Connection open(int rank, int size, int timeoutSeconds, Job job) throws IOException;
}
