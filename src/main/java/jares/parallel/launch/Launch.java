package jares.parallel.launch;

import jares.parallel.job.RankTask;

/** The way in which this program was started, which decides where its ranks run. */
public interface Launch {
  /** Started once: by a shell, or by a batch script. */
  static Launch local() {
    return new LocalLaunch();
  }

  /** Above 0 in the copies of the program that a launcher starts after the first. */
  default int rank() {
    return 0;
  }

  /** Runs the ranks of this copy until the whole job ends, and returns its exit status. */
  int run(RankTask work);
}
