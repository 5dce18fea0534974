package jares.sampler.power;

import jares.grid.KBins;
import jares.sampler.field.FlooredField;
import jares.sampler.state.State;
import java.util.Arrays;

/**
 * How many steps of the bands and reflections of a {@link FlooredField} an iteration takes. Any
 * counts are exact, if they do not depend on where the path starts.
 *
 * @param dearWithoutPath whether other moves make every iteration dear, so that more paths pay
 */
public record PathSchedule(boolean dearWithoutPath) {
  /** These bound the time of an iteration. */
  private static final int MOST_STEPS = 16;

  private static final int MOST_REFLECTIONS = 64;

  /** With no more steps due than this, neighbouring bands hardly trade power. */
  private static final int RESOLVED = 2;

  private static final int SHORT_PATH = 3;

  /** A band with this many times the least one's power turns too little in a usual path. */
  private static final double SOFT = 20;

  /** With fewer, the field lags behind the catalogues' overshoot, and they take twice as long. */
  private static final int FEWEST_REFLECTIONS = 2;

  /** The share of a path's reflections that an iteration without one takes. */
  private static final double TURN = 0.2;

  /** A floor below this share of the least fiducial band follows a band that has no data. */
  private static final double SUNK = 0.1;

  /**
   * Means, before a random factor.
   *
   * @param acceptance that to which the steps are tuned
   */
  record Length(double steps, double reflections, double acceptance) {}

  /** Steps that are saved up for one iteration in each period. */
  private enum Pace {
    OFTEN(7, 2, BandPath.USUAL_ACCEPTANCE),
    USUAL(7, 5, BandPath.USUAL_ACCEPTANCE),
    /** It crosses the lowest bands' posterior, unless a rejection turns it back. */
    LONG(12, 8, 0.93);

    private final int steps;
    private final int period;
    private final double acceptance;

    Pace(int steps, int period, double acceptance) {
      this.steps = steps;
      this.period = period;
      this.acceptance = acceptance;
    }
  }

  static Length withBandsHeld(State state, FlooredField field) {
    return new Length(0, reflections(state, field), BandPath.USUAL_ACCEPTANCE);
  }

  /**
   * A short path gains as the square of its length. So where few steps are due, one iteration in
   * each period takes a whole path, and the others little more than a turn of the field.
   */
  Length now(State state, FlooredField field, FlooredBands bands, boolean warmingUp) {
    double steps = stepsDue(state, field, bands);
    double reflections = reflections(state, field);
    if (warmingUp || steps > SHORT_PATH) {
      return new Length(steps, reflections, BandPath.USUAL_ACCEPTANCE);
    }
    Pace pace = pace(steps, sortedFiducial(state));
    double turn = Math.min(reflections, Math.max(FEWEST_REFLECTIONS, TURN * reflections));
    return state.iteration() % pace.period == 0
        ? new Length(pace.steps, reflections, pace.acceptance)
        : new Length(0, turn, pace.acceptance);
  }

  private Pace pace(double stepsDue, double[] fiducial) {
    if (dearWithoutPath) {
      return Pace.OFTEN;
    }
    boolean hasSoftBands = fiducial[fiducial.length - 1] > SOFT * fiducial[0];
    return stepsDue > RESOLVED && hasSoftBands ? Pace.LONG : Pace.USUAL;
  }

  /**
   * Bands are told apart by pairs of galaxies pi / (their width) apart. Where a survey has few such
   * pairs, neighbouring bands trade power over a range that takes many steps to cross, unless the
   * prior cuts it short. The constants are fitted to 2M++ and to the paper's surveys.
   */
  private static double stepsDue(State state, FlooredField field, FlooredBands bands) {
    KBins bins = state.problem().prior().bins();
    int[] moving = bands.moving();
    int middle = moving[moving.length / 3]; // The last two fifths lie past the Nyquist wave number.
    double filled = field.filledShare();
    double extent =
        StrictMath.cbrt(filled * (double) bins.box().voxels() * bins.box().voxelVolume());
    double reach = Math.PI / ((bins.upperEdge(middle) - bins.upperEdge(middle - 1)) * extent);
    double unresolved = 10 * reach * reach * (1 - filled);
    double held = 2 * Math.sqrt(bands.dataCurvature()[middle] / bands.priorCurvature()[middle]);
    return Math.max(RESOLVED, Math.min(MOST_STEPS, Math.min(unresolved, held)));
  }

  /**
   * A reflection turns a mode by 2 sqrt(tau / (S - floor)). This gives a quarter period in four
   * fifths of the bins; the softest few would double the cost and gain little. The path must not
   * depend on where it starts, so S is the fiducial one, scaled to the floor unless that has sunk.
   */
  private static double reflections(State state, FlooredField field) {
    double[] sorted = sortedFiducial(state);
    double soft = sorted[sorted.length * 4 / 5] * Math.max(SUNK, field.floor() / sorted[0]);
    return Math.min(MOST_REFLECTIONS, Math.PI / 4 * Math.sqrt(soft / field.tau()));
  }

  private static double[] sortedFiducial(State state) {
    return Arrays.stream(state.problem().prior().fiducial()).filter(s -> s > 0).sorted().toArray();
  }
}
