package jares.sampler.power;

import jares.grid.KBins;
import jares.sampler.field.FieldReflections;
import jares.sampler.field.PrecisionSummary;
import jares.sampler.floor.WhiteFloor;
import jares.sampler.state.State;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How many leapfrog steps of the bands, and how many reflections of the field, an iteration takes.
 * Any counts leave the posterior invariant, provided that they do not depend on where the path
 * starts. So they are worked out from the fiducial spectrum and the data's precision.
 *
 * @param iterationsAreExpensive whether the other moves cost so much that frequent paths pay
 */
public record PathSchedule(boolean iterationsAreExpensive) {
  /** These bound the time of an iteration. */
  private static final int MOST_STEPS = 16;

  private static final int MOST_STEPS_FOR_GAINS = 32;
  private static final int MOST_REFLECTIONS = 64;

  /** With no more steps due than this, neighbouring bands hardly trade power. */
  private static final int RESOLVED = 2;

  /** With no more steps due than this, they are saved up. */
  private static final int SHORT_PATH = 3;

  /** The angle through which a path turns the slowest band that has a gain. */
  private static final double TURN = 0.85 * Math.PI;

  /** A band's own inertia over its mean curvature, at the usual length of a step. */
  private static final double INERTIA = 0.8;

  /** A band with this many times the least one's power turns too little in a usual path. */
  private static final double SOFT = 20;

  /** With fewer bands, the weakest ones are slower than the lowest. */
  private static final int MANY_BANDS = 40;

  /** With fewer, the field lags behind the catalogues' overshoot, and they take twice as long. */
  private static final int FEWEST_REFLECTIONS = 2;

  /** The share of a path's reflections that an iteration without a path takes. */
  private static final double SHARE_WITHOUT_PATH = 0.2;

  /** A floor below this share of the least fiducial band follows a band that has no data. */
  private static final double SUNK = 0.1;

  /** Pencil beams and slices resolve as little as a cube of so many times their thickness. */
  private static final double THIN = 2;

  private static final double USUAL_ACCEPTANCE = 0.87;

  /**
   * The mean counts, before a random factor.
   *
   * @param acceptance that to which the steps are tuned
   */
  record Length(double steps, double reflections, double acceptance) {}

  /**
   * Steps that are saved up for one iteration in each period, and those of the iterations between.
   */
  private enum Pace {
    OFTEN(7, 2, 0, USUAL_ACCEPTANCE),
    /**
     * The weakest bands move only as far as each iteration's floor lets them, so they need steps
     * often.
     */
    USUAL(7, 5, 1, USUAL_ACCEPTANCE),
    /** It crosses the lowest bands' posterior, unless a rejection turns it back. */
    LONG(12, 3, 0, 0.93);

    private final int steps;
    private final int period;
    private final int stepsBetween;
    private final double acceptance;

    Pace(int steps, int period, int stepsBetween, double acceptance) {
      this.steps = steps;
      this.period = period;
      this.stepsBetween = stepsBetween;
      this.acceptance = acceptance;
    }
  }

  static Length withBandsHeld(State state, WhiteFloor floor, FieldReflections field) {
    return new Length(0, reflections(state, floor, field), USUAL_ACCEPTANCE);
  }

  /**
   * The distance that a short path covers grows as its length, so its gain in effective samples
   * grows as the square. Where few steps are due, one iteration in each period therefore takes a
   * whole path, and the others do little more than reflect the field.
   */
  Length now(
      State state,
      WhiteFloor floor,
      FieldReflections field,
      BandCoordinates bands,
      boolean warmingUp) {
    double forPowers = stepsForPowers(state, field, bands);
    double forGains = stepsForGains(state, field);
    double reflections = reflections(state, floor, field);
    if (warmingUp || forPowers > SHORT_PATH || forGains > 0) {
      return new Length(Math.max(forPowers, forGains), reflections, USUAL_ACCEPTANCE);
    }
    Pace pace = pace(forPowers, sortedFiducial(state));
    double few =
        Math.min(reflections, Math.max(FEWEST_REFLECTIONS, SHARE_WITHOUT_PATH * reflections));
    return state.iteration() % pace.period == 0
        ? new Length(pace.steps, reflections, pace.acceptance)
        : new Length(pace.stepsBetween, few, pace.acceptance);
  }

  private Pace pace(double stepsDue, double[] fiducial) {
    if (iterationsAreExpensive) {
      return Pace.OFTEN;
    }
    boolean hasSoftBands = fiducial[fiducial.length - 1] > SOFT * fiducial[0];
    return stepsDue > RESOLVED && hasSoftBands && fiducial.length > MANY_BANDS
        ? Pace.LONG
        : Pace.USUAL;
  }

  /**
   * Bands are told apart by pairs of galaxies pi / (their width) apart. Where a survey has few such
   * pairs, neighbouring bands trade power over a range that takes many steps to cross, unless the
   * prior cuts it short. The constants are fitted to 2M++, the paper's surveys and DESI's early
   * quasars.
   */
  private static double stepsForPowers(State state, FieldReflections field, BandCoordinates bands) {
    KBins bins = state.problem().prior().bins();
    int[] inferred = state.problem().prior().inferred();
    int middle =
        inferred[inferred.length / 3]; // The last two fifths lie past the Nyquist wave number.
    double filled = field.summary().filledShare();
    double extent =
        Math.min(
            StrictMath.cbrt(filled * (double) bins.box().voxels() * bins.box().voxelVolume()),
            THIN * state.fourier().footprint().thickness());
    double reach = Math.PI / ((bins.upperEdge(middle) - bins.upperEdge(middle - 1)) * extent);
    double unresolved = 10 * reach * reach * (1 - filled);
    double withinPrior = 2 * Math.sqrt(bands.dataCurvature(middle) / bands.priorCurvature(middle));
    return Math.max(RESOLVED, Math.min(MOST_STEPS, Math.min(unresolved, withinPrior)));
  }

  /**
   * A free gain has no other move, so the path must cross its posterior. Along that the field must
   * give way, so its inertia adds to the band's own. The strongest band has the most.
   */
  private static double stepsForGains(State state, FieldReflections field) {
    PrecisionSummary summary = field.summary();
    double inertia = INERTIA * summary.means()[0] / summary.filledShare() + field.stiffness() / 4;
    double[] fiducial = state.problem().prior().fiducial();
    return state.problem().field().freeGains().stream()
        .flatMapToInt(gains -> IntStream.of(gains.inferred()))
        .mapToDouble(bin -> TURN * Math.sqrt(inertia * fiducial[bin] / 2))
        .map(steps -> Math.min(MOST_STEPS_FOR_GAINS, steps))
        .reduce(0, Math::max);
  }

  /**
   * A reflection turns a mode of variance U by an angle of 2 / sqrt(w U), for a messenger of
   * precision w. This count gives a quarter period in four fifths of the bins; the strongest few
   * would double the cost and gain little. A drawn floor follows the level of the spectrum, and so
   * stands in for it.
   */
  private static double reflections(State state, WhiteFloor floor, FieldReflections field) {
    double[] sorted = sortedFiducial(state);
    double level =
        floor.inBands() > 0
            ? Math.max(SUNK, floor.inBands() / state.problem().prior().leastFiducial())
            : 1;
    double strong = level * sorted[sorted.length * 4 / 5];
    return Math.min(MOST_REFLECTIONS, Math.PI / 4 * Math.sqrt(strong * field.stiffness()));
  }

  private static double[] sortedFiducial(State state) {
    return Arrays.stream(state.problem().prior().fiducial()).filter(s -> s > 0).sorted().toArray();
  }
}
