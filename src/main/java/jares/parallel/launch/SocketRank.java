package jares.parallel.launch;

import jares.base.Background;
import jares.base.Text;
import jares.parallel.Communicator;
import jares.parallel.job.CoreShare;
import jares.parallel.job.EarlyEnd;
import jares.parallel.job.Job;
import jares.parallel.job.Outcome;
import jares.parallel.job.RankTask;
import jares.parallel.link.ControlLink;
import jares.parallel.link.Lifeline;
import jares.parallel.link.Meeting;
import jares.parallel.mpj.LinkException;
import jares.parallel.mpj.MpjCommunicator;
import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;

/**
 * The life of a rank that has its own process. Every rank reports its outcome to rank 0, which
 * prints the first failure and then tells all ranks the exit status.
 */
final class SocketRank {
  private final int rank;
  private final int size;
  private final RankTask work;
  private final Job job;
  private final List<Lifeline> lifelines = new CopyOnWriteArrayList<>();
  private final List<Thread> listeners = new CopyOnWriteArrayList<>();
  private volatile boolean connected;

  SocketRank(int rank, int size, RankTask work) {
    this.rank = rank;
    this.size = size;
    this.work = work;
    this.job = new Job(size);
  }

  int run(Meeting meeting) {
    watchForStart();
    EarlyEnd.offer(this::tell);
    job.startRank(Thread.currentThread().getThreadGroup(), rank, () -> tell(attempt(meeting)));
    Outcome outcome = job.await();
    if (rank > 0) {
      // Once all are linked, only the loss of rank 0 is left to tell, and one voice is enough.
      return connected && rank > 1 ? outcome.status() : work.conclude(outcome);
    }
    if (!EarlyEnd.caused(outcome)) {
      job.letRanksUnwind();
    }
    int status = work.conclude(outcome);
    lifelines.forEach(lifeline -> lifeline.send(Outcome.silent(status)));
    Background.joinBriefly(listeners);
    return status;
  }

  private Outcome attempt(Meeting meeting) {
    try {
      Meeting.Connection connection = meeting.open(rank, size, work.settings().rankTimeout(), job);
      MpjCommunicator communicator = connection.communicator();
      watch(connection.links());
      job.watchForStall(communicator.mailbox(), work.settings().stallTimeout(), this::tell);
      int share = CoreShare.here().inOwnProcess(ranksOnThisHost(communicator));
      return Outcome.silent(communicator.finish(work.runRank(communicator, share)));
    } catch (LinkException e) {
      if (connected) {
        // One death makes other ranks drop their connections too. Let the lifelines name it.
        LockSupport.parkNanos(Duration.ofSeconds(1).toNanos());
      }
      return Outcome.of(e);
    } catch (IOException e) {
      return new Outcome(1, "rank " + rank + " cannot open its connections: " + e.getMessage());
    } catch (Throwable failure) {
      return Outcome.of(failure);
    }
  }

  private void tell(Outcome outcome) {
    if (rank > 0 && connected) {
      lifelines.get(0).send(outcome);
    } else {
      job.report(outcome);
    }
  }

  private void watch(List<ControlLink> links) {
    for (ControlLink link : links) {
      int peer = rank == 0 ? lifelines.size() + 1 : 0;
      Lifeline lifeline =
          new Lifeline(
              link, peer, work.settings().rankTimeout(), rank == 0 ? job::report : job::end);
      lifelines.add(lifeline);
      listeners.add(Background.start("jares-lifeline", lifeline::listen));
      job.everySecond(lifeline::beat);
    }
    connected = true;
  }

  /** MPJ's device tries for ever to reach a port that a firewall blocks. */
  private void watchForStart() {
    int limit = 2 * work.settings().rankTimeout() + 1;
    String pattern =
        "rank %d could not connect to the others within %d s. All ranks must start, and no firewall may stand between the nodes.";
    job.watchWaits(
        () -> connected ? 0 : 1,
        limit,
        () -> job.end(new Outcome(1, Text.format(pattern, rank, limit))));
  }

  private int ranksOnThisHost(Communicator communicator) throws IOException {
    long[] hosts = new long[size];
    hosts[rank] = InetAddress.getLocalHost().getHostName().hashCode();
    communicator.sum(hosts);
    return (int) Arrays.stream(hosts).filter(host -> host == hosts[rank]).count();
  }
}
