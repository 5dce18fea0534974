package jares.parallel.launch;

import jares.parallel.SoloCommunicator;
import jares.parallel.job.CoreShare;
import jares.parallel.job.Job;
import jares.parallel.job.Outcome;
import jares.parallel.job.RankTask;
import java.util.concurrent.atomic.AtomicReferenceArray;
import xdev.XDevException;
import xdev.smpdev.SMPDevProcess;
import xdev.smpdev.SMPDevice;

/**
 * Ranks as threads of this process, on MPJ's shared-memory device. They share classes, and so
 * static fields. The device allows one such job at a time.
 */
final class LocalLaunch implements Launch {

  @Override
  public int run(RankTask work) {
    int size = Math.max(1, work.settings().ranks());
    if (size == 1) {
      return work.runRank(new SoloCommunicator(), CoreShare.here().inOneProcess(1));
    }
    Job job = new Job(size);
    AtomicReferenceArray<Object[]> windows = new AtomicReferenceArray<>(size);
    for (int r = 0; r < size; r++) {
      int rank = r;
      job.startRank(new SMPDevProcess("rank " + r), r, () -> runRank(rank, windows, job, work));
    }
    Outcome outcome = job.await();
    if (outcome.hasError()) {
      job.interruptRanks();
    }
    job.letRanksUnwind();
    return work.conclude(outcome);
  }

  private static void runRank(
      int rank, AtomicReferenceArray<Object[]> windows, Job job, RankTask work) {
    SMPDevice device = new SMPDevice();
    new ThreadRank(rank, windows).run(device, job, work);
    try {
      device.finish();
    } catch (XDevException interrupted) {
      job.end(Outcome.of(interrupted));
    }
  }
}
