package jares.parallel.launch;

import jares.parallel.job.CoreShare;
import jares.parallel.job.Job;
import jares.parallel.job.Outcome;
import jares.parallel.job.RankTask;
import jares.parallel.mpj.DeviceWire;
import jares.parallel.mpj.Mailbox;
import jares.parallel.mpj.MpjCommunicator;
import jares.parallel.mpj.SharedRows;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import xdev.smpdev.SMPDevice;

/**
 * The life of a rank that shares its process with all the others.
 *
 * @param windows one for each rank, see {@link SharedRows}
 */
record ThreadRank(int rank, AtomicReferenceArray<Object[]> windows) {
  void run(SMPDevice device, Job job, RankTask work) {
    int size = windows.length();
    try {
      Mailbox mailbox = new Mailbox(new DeviceWire(device, rank, Integer.toString(size)), rank);
      job.watchForStall(mailbox, work.settings().stallTimeout(), job::end);
      MpjCommunicator communicator =
          new MpjCommunicator(mailbox, Optional.of(new SharedRows(mailbox, windows)));
      int status = work.runRank(communicator, CoreShare.here().inOneProcess(size));
      job.report(Outcome.silent(communicator.finish(status)));
    } catch (Throwable failure) {
      job.end(Outcome.of(failure));
    }
  }
}
