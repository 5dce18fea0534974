package jares.parallel.launch;

import jares.parallel.job.Job;
import jares.parallel.job.Outcome;
import jares.parallel.job.RankTask;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import xdev.smpdev.SMPDevice;

/**
 * One rank under mpjrun's multicore mode, where the ranks share a process but each has its own copy
 * of our classes.
 */
record MulticoreLaunch(int rank, int size) implements Launch {

  @Override
  public int run(RankTask work) {
    Job job = new Job(1);
    // The device knows a rank by its thread group, which mpjrun has made.
    job.startRank(
        Thread.currentThread().getThreadGroup(),
        rank,
        () -> new ThreadRank(rank, windows()).run(new SMPDevice(), job, work));
    Outcome outcome = job.await();
    // The first rank to end speaks for the process, and exits for all.
    while (System.getProperties().putIfAbsent("jares.ended", "true") != null) {
      LockSupport.park();
    }
    return work.conclude(outcome);
  }

  /** The system properties are the one table that all copies of our classes see. */
  @SuppressWarnings("unchecked")
  private AtomicReferenceArray<Object[]> windows() {
    return (AtomicReferenceArray<Object[]>)
        System.getProperties()
            .computeIfAbsent("jares.windows", key -> new AtomicReferenceArray<Object[]>(size));
  }
}
