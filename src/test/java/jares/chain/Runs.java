package jares.chain;

import jares.chain.RunOptions.Mode;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;

/** The options of the runs that tests make. */
public final class Runs {
  private Runs() {}

  /** As {@code jares run --samples}. */
  public static RunOptions upTo(int samples) {
    return of(Mode.RUN, samples);
  }

  static RunOptions of(Mode mode, int samples) {
    return of(mode, OptionalInt.of(samples), () -> false);
  }

  static RunOptions stoppingWhen(BooleanSupplier requested) {
    return of(Mode.RUN, OptionalInt.empty(), requested);
  }

  static RunOptions of(Mode mode, OptionalInt samples, BooleanSupplier stop) {
    return new RunOptions(
        mode,
        samples,
        false,
        Optional.empty(),
        stop,
        () -> {},
        Optional.empty(),
        RunOptions.Ending.AT_LENGTH);
  }

  /** These options, but ending once the chain has converged. */
  static RunOptions untilConverged(RunOptions o) {
    return new RunOptions(
        o.mode(),
        o.samples(),
        o.force(),
        o.deadline(),
        o.stopRequested(),
        o.setUpEnds(),
        o.display(),
        RunOptions.Ending.AT_CONVERGENCE);
  }
}
