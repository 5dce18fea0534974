package jares.parallel.launch;

import jares.parallel.job.RankTask;
import jares.parallel.link.Meeting;

/** One rank of a job that mpjrun's daemons have started, on MPJ's socket device. */
record SocketLaunch(int rank, int size, Meeting meeting) implements Launch {

  @Override
  public int run(RankTask work) {
    return new SocketRank(rank, size, work).run(meeting);
  }
}
