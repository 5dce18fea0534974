package jares.chain;

import jares.base.Text;

/**
 * How far a chain has come.
 *
 * @param secondsEach the mean time of a sample in this run, output included
 * @param toFirstTest whether {@code total} is only where convergence is first tested
 */
public record Progress(
    long done, long total, boolean toFirstTest, double secondsEach, TimeSpent spent) {
  /** For instance {@code 40/200 samples, 1.50 s each, 0:04:00 left}. */
  public String describe() {
    return Text.format(
        "%d/%d samples, %.3g s each, %s %s",
        done,
        total,
        secondsEach,
        clock((total - done) * secondsEach),
        toFirstTest ? "to the first test of convergence" : "left");
  }

  /** Hours, minutes and seconds. */
  static String clock(double seconds) {
    long whole = Math.round(Math.max(0, seconds));
    return Text.format("%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
  }
}
