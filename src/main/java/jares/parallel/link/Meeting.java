package jares.parallel.link;

import jares.parallel.job.Job;
import jares.parallel.mpj.MpjCommunicator;
import java.io.IOException;
import java.util.List;

/** How processes find each other and connect. */
public interface Meeting {

  /**
   * An open rank.
   *
   * @param links rank 0's to each other rank, or another rank's to rank 0
   */
  record Connection(MpjCommunicator communicator, List<ControlLink> links) {}

  /** {@code job} is ended at once by a fault that rank 0 tells the user of. */
  Connection open(int rank, int size, int timeoutSeconds, Job job) throws IOException;
}
