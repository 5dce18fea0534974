package jares.config;

import jares.base.InputException;
import jares.config.syntax.Key;
import jares.config.syntax.Keys;
import jares.config.syntax.Section;
import jares.config.syntax.ValueType;
import java.util.Optional;

/**
 * The {@code [mcmc]} section.
 *
 * @param length {@code number_to_generate}
 * @param initRandomScaling the starting field over a fiducial one
 * @param initNmeanScaling each starting mean density over the configured one
 * @param initForegroundScaling each starting coefficient over the configured one
 * @param fieldEvery 0 if no sample file holds the field
 */
public record McmcSettings(
    Optional<Integer> length,
    SamplerName sampler,
    int warmUp,
    int burnIn,
    double initRandomScaling,
    double initNmeanScaling,
    double initForegroundScaling,
    int fieldEvery,
    SampleFiles sampleFiles) {
  /** The list of moves that makes an iteration. */
  public enum SamplerName {
    FAST,
    GIBBS
  }

  /** Which samples get a file of their own. */
  public enum SampleFiles {
    ALL,
    FIELDS
  }

  static final Keys KEYS = new Keys();
  static final Keys SYSTEM_KEYS = new Keys();
  private static final Key<Integer> SAMPLES =
      KEYS.control(
          "number_to_generate",
          ValueType.integer(0),
          "",
          "Length of the chain; RESUME adds this many samples. A run needs this or --samples.");
  private static final Key<Integer> OLD_SAMPLES =
      SYSTEM_KEYS.control(
          "N_MC",
          ValueType.integer(0),
          "",
          "The older name of [mcmc] number_to_generate, read if that is absent.");
  private static final Key<SamplerName> SAMPLER =
      KEYS.add(
          "sampler",
          ValueType.choice(SamplerName.class),
          "fast",
          "Both draw from the same posterior; gibbs is the paper's, and mixes more slowly.");
  private static final Key<Integer> WARM_UP =
      KEYS.add(
          "warm_up",
          ValueType.integer(0),
          "20",
          "First iterations, in which the moves are not exact. No summary uses them.");
  private static final Key<Integer> BURN_IN =
      KEYS.add(
          "burn_in",
          ValueType.integer(0),
          "100",
          "Samples left out of the field's running mean and variance. The bands tune their step until they are over.");
  private static final Key<Double> INIT_FIELD =
      KEYS.add(
          "init_random_scaling",
          ValueType.POSITIVE,
          "1",
          "Scales the first field, which is drawn from the fiducial spectrum, and the first band powers with it.");
  private static final Key<Double> INIT_NMEAN =
      KEYS.add(
          "init_nmean_scaling",
          ValueType.POSITIVE,
          "1",
          "Start from the mean densities times this. A mock's truth is not scaled.");
  private static final Key<Double> INIT_FOREGROUND =
      KEYS.add(
          "init_foreground_scaling",
          ValueType.REAL,
          "1",
          "Start from the foreground coefficients times this. With 0 and total_foreground_blocked, a mock's foregrounds go untreated.");
  private static final Key<Integer> FIELD_EVERY =
      KEYS.control(
          "field_every",
          ValueType.integer(0),
          "1",
          "Save s_field in one sample file out of this many, from sample 0 on; 0 for none.");
  private static final Key<SampleFiles> SAMPLE_FILES =
      KEYS.control(
          "sample_files",
          ValueType.choice(SampleFiles.class),
          "all",
          "With fields, only the samples whose field is saved get a file. All are in chain.txt.");

  /** The length, for work that cannot do without it. */
  public int samples() {
    return length.orElseThrow(
        () ->
            new InputException(
                "[mcmc] needs number_to_generate, the length of the chain; jares run also takes it as --samples N"));
  }

  /** The number of the first sample that is past both {@code warm_up} and {@code burn_in}. */
  public int firstKept() {
    return Math.max(warmUp, burnIn);
  }

  public boolean savesField(long sample) {
    return fieldEvery > 0 && sample % fieldEvery == 0;
  }

  public boolean savesFile(long sample) {
    return sampleFiles == SampleFiles.ALL || savesField(sample);
  }

  static McmcSettings read(Section mcmc, Section system) {
    boolean oldName = !mcmc.has(SAMPLES) && system.has(OLD_SAMPLES);
    return new McmcSettings(
        oldName ? Optional.of(mcmc.getOr(SAMPLES, system.get(OLD_SAMPLES))) : mcmc.find(SAMPLES),
        mcmc.get(SAMPLER),
        mcmc.get(WARM_UP),
        mcmc.get(BURN_IN),
        mcmc.get(INIT_FIELD),
        mcmc.get(INIT_NMEAN),
        mcmc.get(INIT_FOREGROUND),
        mcmc.get(FIELD_EVERY),
        mcmc.get(SAMPLE_FILES));
  }
}
