package jares.parallel.launch;

import jares.parallel.job.RankTask;

/** The way in which this program was started, which decides where its ranks run. */
public interface Launch {
  /** Started once: by a shell, or by a batch script. */
  Launch LOCAL = new LocalLaunch();

  /**
   * False in the copies of the program that {@code mpirun}, {@code mpjrun} or {@code srun} start
   * after the first.
   */
  boolean isFirst();

  /** Runs the ranks of this copy until the whole job ends, and returns its exit status. */
  int run(RankTask work);
}
