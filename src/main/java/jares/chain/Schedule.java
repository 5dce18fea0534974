package jares.chain;

/**
 * When to write a checkpoint, and when to stop for a time limit. It is told the times, in seconds,
 * and reads no clock.
 */
final class Schedule {
  /**
   * A checkpoint waits for this many times its cost, so it takes a twentieth of the run or less.
   */
  private static final double WORK_PER_CHECKPOINT = 19;

  /** And for this many seconds: a kill loses no more, and a small run does not wear out a disk. */
  private static final double LEAST_WORK = 30;

  /** Room for an iteration and a checkpoint that are slower than any before. */
  private static final double SAFETY_FACTOR = 2;

  /** Room for ending the job: this share of the time allowed, up to a limit. */
  private static final double MARGIN_SHARE = 0.05;

  private static final double LONGEST_MARGIN = 30;

  private final int periodicity;
  private final double margin;
  private double secondsPerCube;
  private double longestIteration;
  private double workSinceCheckpoint;
  private long iterationsSinceCheckpoint;

  Schedule(int periodicity, double secondsAllowed) {
    this.periodicity = periodicity;
    this.margin = Math.min(LONGEST_MARGIN, MARGIN_SHARE * Math.max(0, secondsAllowed));
  }

  void noteIteration(double seconds) {
    longestIteration = Math.max(longestIteration, seconds);
    workSinceCheckpoint += seconds;
    iterationsSinceCheckpoint++;
  }

  /** Notes a checkpoint that was written or read. They grow once the burn-in is over. */
  void noteCheckpoint(double seconds, int cubes) {
    secondsPerCube = seconds / cubes;
    workSinceCheckpoint = 0;
    iterationsSinceCheckpoint = 0;
  }

  boolean checkpointIsDue(int cubes) {
    return iterationsSinceCheckpoint >= periodicity
        && workSinceCheckpoint
            >= Math.max(LEAST_WORK, WORK_PER_CHECKPOINT * secondsPerCube * cubes);
  }

  /** Never before the first iteration, so that a chain of short jobs still advances. */
  boolean timeIsUp(double secondsLeft, int cubes) {
    return longestIteration > 0
        && secondsLeft < margin + SAFETY_FACTOR * (longestIteration + secondsPerCube * cubes);
  }
}
