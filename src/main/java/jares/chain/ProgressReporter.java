package jares.chain;

import jares.base.Log;
import jares.base.Stopwatch;
import java.util.Optional;
import java.util.function.Consumer;

/** Shows each sample on the display, if there is one, and logs a line now and then. */
final class ProgressReporter {
  private static final double FIRST_GAP_SECONDS = 5;
  private static final double LONGEST_GAP_SECONDS = 60;

  private final Optional<Consumer<Progress>> display;
  private final Log log;
  private final Stopwatch running = new Stopwatch();
  private double firstSample;
  private double nextLine;

  ProgressReporter(Optional<Consumer<Progress>> display, Log log) {
    this.display = display;
    this.log = log;
  }

  /** Takes the length of the chain, its goal, and the samples that this run has drawn. */
  void report(long done, long total, boolean toFirstTest, long steps, TimeSpent spent) {
    double elapsed = running.seconds();
    if (steps == 1) {
      firstSample = elapsed; // It includes compiling, so it is left out of later estimates.
    }
    double each = steps == 1 ? elapsed : (elapsed - firstSample) / (double) (steps - 1);
    Progress progress = new Progress(done, total, toFirstTest, each, spent);
    display.ifPresent(shown -> shown.accept(progress));
    if (elapsed >= nextLine || done == total) {
      log.write(display.isPresent() ? Log.Level.DETAIL : Log.Level.INFO, progress.describe());
      nextLine = elapsed + Math.min(Math.max(FIRST_GAP_SECONDS, elapsed), LONGEST_GAP_SECONDS);
    }
  }
}
