package jares.chain;

import jares.base.InputException;
import jares.config.Config;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * How to run a chain. None of it changes the samples, but for the reseeding mode.
 *
 * @param samples stands in for {@code number_to_generate}
 * @param force whether to remove a chain that is in the folder, and start afresh
 * @param deadline when the process must have ended, by the clock of rank 0
 * @param stopRequested asked between samples; if it is true on any rank, all checkpoint and stop
 * @param setUpEnds is called before each new sample, and so not while old ones are retraced. Until
 *     the first call the process may exit at any moment, and lose no sample
 * @param display is shown each sample's progress on rank 0, in place of periodic lines in the log
 */
public record RunOptions(
    Mode mode,
    OptionalInt samples,
    boolean force,
    Optional<Instant> deadline,
    BooleanSupplier stopRequested,
    Runnable setUpEnds,
    Optional<Consumer<Progress>> display,
    Ending ending) {

  /** Starts or continues the chain in the folder, up to {@code number_to_generate} samples. */
  public static final RunOptions DEFAULT =
      new RunOptions(
          Mode.RUN,
          OptionalInt.empty(),
          false,
          Optional.empty(),
          () -> false,
          () -> {},
          Optional.empty(),
          Ending.AT_LENGTH);

  /** When a run ends. */
  public enum Ending {
    AT_LENGTH,
    /** Or at {@link #samples}, if that comes first. */
    AT_CONVERGENCE,
    /** At its length and with no summary, since it is one of several. */
    WITH_ROUND
  }

  /** The commands that run a chain. */
  public enum Mode {
    /** Starts or continues, up to the given number of samples in all. */
    RUN,
    /** Starts. */
    INIT,
    /** Adds the given number of samples. */
    RESUME,
    /** As RESUME, with the configuration's seed from here on. */
    RESUME_RESEED,
    /** As RESUME; without a chain of ours it starts from the C++ ARES's merged restart file. */
    SPECIAL_RESUME;

    boolean resumes() {
      return this != RUN && this != INIT;
    }
  }

  public RunOptions {
    if (force && mode.resumes()) {
      throw new InputException("--force starts afresh, which " + mode + " cannot; use run or INIT");
    }
    if (ending != Ending.AT_LENGTH && mode.resumes()) {
      throw new InputException(
          "--until-converged belongs to `jares run`, which also continues a chain; "
              + mode
              + " adds a fixed number of samples");
    }
  }

  /** These options, but replacing any chain that is in the folder. */
  public RunOptions forced() {
    return new RunOptions(mode, samples, true, deadline, stopRequested, setUpEnds, display, ending);
  }

  /** The advice after a file could not be written. One of several chains may be an analysis's. */
  String howToContinue() {
    return "The finished samples are kept; mend that, and "
        + (ending == Ending.WITH_ROUND ? "the same command, without --force," : "`jares run`")
        + " continues";
  }

  /** The samples that are asked for, here or in the INI file; or the most that may be drawn. */
  long asked(Config config) {
    return samples.orElseGet(
        ending == Ending.AT_CONVERGENCE ? () -> Milestone.MOST_SAMPLES : config.mcmc()::samples);
  }
}
