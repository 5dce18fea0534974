package jares.sampler.power;

import jares.model.forward.BandShape;
import jares.model.forward.Channel;
import jares.model.forward.PowerPrior;
import jares.model.parameter.BandGains;
import jares.model.parameter.CatalogueParameters;
import jares.model.parameter.Parameters;
import jares.random.RandomKey;
import jares.random.Scalars;
import jares.sampler.field.FieldReflections;
import jares.sampler.floor.WhiteFloor;
import jares.sampler.state.Slope;
import jares.sampler.state.State;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The coordinates in which a {@link BandPath} moves the bands, and their prior. They give the
 * amplitudes of {@link FieldReflections}, in which the predicted counts are linear.
 *
 * <p>The first channel's amplitude f multiplies a band's modes above the floor, so that its
 * variance goes from S0 to floor + f^2 (S0 - floor). Another channel's is f times its gain. That is
 * a coordinate if the gain is free, and otherwise follows f. A narrow prior would then hold f, so
 * under one the coordinate is f times the gain's deviation from the prior's mean.
 *
 * <p>In a band with a shape, f is the amplitude of the weakest sub-band. The others keep their
 * ratios to it, floor included, so theirs are sqrt(c f^2 + 1 - c).
 */
final class BandCoordinates {
  /**
   * The Jacobian's force has a pole at f = 0. It is eased within this share of a band's variance.
   */
  private static final double EASED = 0.02;

  private final State state;
  private final PowerPrior prior;
  private final WhiteFloor floor;
  private final List<Channel> channels;
  private final int bins;
  private final int[] inferred;
  private final int[] moving;
  private final double[] start;

  /** Each gain's prior mean, or the gain itself if it is fixed. */
  private final double[] centre;

  /** The part of each gain that follows f. */
  private final double[] baseline;

  private final double leastBias;
  private final BandShape shape;

  /** For each sub-band, the share c of its variance above the floor that grows as f^2. */
  private final double[] following;

  /** The variances at which the prior's curvature is taken. */
  private final double[] scale;

  private final double[] dataCurvature;
  private final double[] priorCurvature;

  /** Collective. */
  BandCoordinates(State state, WhiteFloor floor, FieldReflections field, RandomKey key) {
    this.state = state;
    this.floor = floor;
    prior = state.problem().prior();
    channels = state.problem().field().channels();
    bins = state.fourier().bins();
    inferred = prior.inferred();
    Parameters values = state.parameters();
    start = channels.stream().flatMapToDouble(own -> Arrays.stream(own.gains(values))).toArray();
    centre =
        channels.stream()
            .flatMapToDouble(
                own ->
                    Arrays.stream(
                        own.freeGains()
                            .map(gains -> gains.priorMeans(values, prior.fiducialPower()))
                            .orElseGet(() -> own.gains(values))))
            .toArray();
    baseline = new double[start.length];
    Arrays.setAll(
        baseline,
        at ->
            channels.get(at / bins).freeGains().map(BandGains::hasNarrowPrior).orElse(true)
                ? centre[at]
                : 0);
    IntStream.range(bins, start.length).forEach(at -> start[at] -= baseline[at]);
    shape = prior.shape();
    following = followingShares();
    leastBias = CatalogueParameters.leastBias(state.catalogues());
    scale = hasWeakPrior() ? drawScales(key) : prior.fiducial();
    dataCurvature = new double[start.length];
    priorCurvature = new double[start.length];
    IntStream.range(0, channels.size()).forEach(c -> addCurvatures(c, field.summary().means()[c]));
    moving = IntStream.range(0, start.length).filter(at -> priorCurvature[at] > 0).toArray();
  }

  double[] start() {
    return start;
  }

  /**
   * The places of the coordinates in a position, which runs over the channels and then the bins.
   */
  int[] moving() {
    return moving;
  }

  /** The mean curvature of minus the log-likelihood in a coordinate. */
  double dataCurvature(int at) {
    return dataCurvature[at];
  }

  double priorCurvature(int at) {
    return priorCurvature[at];
  }

  /** Those of {@link FieldReflections} at a position. */
  double[] amplitudes(double[] position) {
    double[] ofBands = position.clone();
    for (int at = bins; at < ofBands.length; at++) {
      ofBands[at] += baseline[at] * position[at % bins];
    }
    double[] amplitudes = shape.subBands().spread(ofBands);
    for (int j = 0; j < following.length; j++) {
      amplitudes[j] = amplitude(j, amplitudes[j]);
    }
    return amplitudes;
  }

  /** The chain rule for {@link #amplitudes}. */
  double[] inCoordinates(double[] byAmplitudes, double[] position) {
    double[] gradient = new double[position.length];
    for (int j = 0; j < byAmplitudes.length; j++) {
      int at = j / shape.subBands().parts();
      double f = position[at];
      boolean isLinear = j >= following.length || following[j] == 1;
      gradient[at] += byAmplitudes[j] * (isLinear ? 1 : following[j] * f / amplitude(j, f));
    }
    for (int at = bins; at < gradient.length; at++) {
      gradient[at % bins] += baseline[at] * gradient[at];
    }
    return gradient;
  }

  /**
   * Minus the log prior, with the Jacobians. It is not finite where the prior is 0. Its gradient
   * only aims the path, so it need not be exact.
   */
  Slope prior(double[] position) {
    double[] variance = variance(position);
    double least = shape.least(variance);
    double energy = -floor.logDensity(least);
    double[] gradient = new double[position.length];
    for (int m : inferred) {
      double f = position[m];
      double stretch = hasWeakPrior() ? StrictMath.log(variance[m] / scale[m]) : 0;
      energy +=
          StrictMath.log(variance[m] / Math.abs(f))
              - prior.logDensity(m, variance[m])
              + stretch * stretch / 2;
      double pull = prior.modes() * prior.fiducial()[m] / variance[m];
      double byVariance =
          (prior.modes() + 2 - pull + 2 * stretch) / (2 * variance[m])
              - (variance[m] * shape.lowest(m) == least ? floor.slope(least) * shape.lowest(m) : 0);
      double eased = EASED / (dataCurvature[m] + priorCurvature[m]);
      gradient[m] = 2 * f * aboveFloor(m) * byVariance - f / (f * f + eased);
    }
    for (int at : moving) {
      if (at >= bins) {
        double sd = channels.get(at / bins).freeGains().orElseThrow().priorSd(at % bins);
        double f = position[at % bins];
        double deviate = (gain(position, at) - centre[at]) / sd;
        energy += StrictMath.log(f) + deviate * deviate / 2;
        gradient[at % bins] += (1 - deviate * position[at] / (f * sd)) / f;
        gradient[at] = deviate / (f * sd);
      }
    }
    return new Slope(energy, gradient);
  }

  /**
   * Whether a band is within the cuts of its gains' priors. Without free gains, f may change sign.
   */
  boolean admits(double[] position, int bin) {
    for (int c = 1; c < channels.size(); c++) {
      Optional<BandGains> gains = channels.get(c).freeGains();
      double f = position[bin];
      if (gains.isPresent()
          && !(f > 0 && gains.get().lowestBiasFor(gain(position, c * bins + bin)) <= leastBias)) {
        return false;
      }
    }
    return true;
  }

  /** Sets the state's band variances and free gains. */
  void adopt(double[] position) {
    for (int c = 1; c < channels.size(); c++) {
      double[] values =
          IntStream.range(c * bins, (c + 1) * bins).mapToDouble(at -> gain(position, at)).toArray();
      channels
          .get(c)
          .freeGains()
          .ifPresent(gains -> state.setParameters(state.parameters().with(gains.name(), values)));
    }
    state.setVariance(variance(position));
  }

  private double gain(double[] position, int at) {
    return baseline[at] + position[at] / position[at % bins];
  }

  private double[] variance(double[] position) {
    double[] variance = state.variance().clone();
    for (int m : inferred) {
      variance[m] = floorOf(m) + position[m] * position[m] * aboveFloor(m);
    }
    return variance;
  }

  private double aboveFloor(int bin) {
    return state.variance()[bin] - floorOf(bin);
  }

  /** The variance of a band whose weakest sub-band is on the floor. */
  private double floorOf(int bin) {
    return floor.inBands() / shape.lowest(bin);
  }

  private double amplitude(int subBand, double f) {
    double share = following[subBand];
    return share == 1 ? f : Math.sqrt(share * f * f + 1 - share);
  }

  private double[] followingShares() {
    double[] variance = state.modeVariance();
    double[] shares = new double[variance.length];
    for (int j = 0; j < shares.length; j++) {
      double held =
          floor.inBands() * (shape.factors()[j] / shape.lowest(j / shape.subBands().parts()) - 1);
      shares[j] = held > 0 ? 1 - held / (variance[j] - floor.inBands()) : 1;
    }
    return shares;
  }

  /**
   * The path is reversible only if the curvatures in sqrt(S - floor) are the same from any start,
   * so they use the mean precision and the {@link #scale}, and not the field.
   */
  private void addCurvatures(int c, double meanPrecision) {
    Optional<BandGains> gains = channels.get(c).freeGains();
    // A channel's mean square in a voxel is that of its modes over its number of terms.
    double ofMode = meanPrecision / state.field().transforms().transform(c).terms();
    for (int m : gains.map(BandGains::inferred).orElse(inferred)) {
      int at = c * bins + m;
      double ofData = aboveFloor(m) * ofMode * (double) prior.bins().modes(m);
      dataCurvature[m] += baseline[at] * baseline[at] * ofData;
      if (gains.isPresent()) {
        dataCurvature[at] = ofData;
        priorCurvature[at] = 2 * aboveFloor(m) / (scale[m] * Math.pow(gains.get().priorSd(m), 2));
      } else {
        priorCurvature[m] = aboveFloor(m) * prior.curvature(scale[m]);
      }
    }
  }

  private boolean hasWeakPrior() {
    return prior.modes() < 1;
  }

  /**
   * Under a weak prior a band can sink far below the fiducial one, where steps of that scale would
   * all fail. So its scale is an auxiliary variable, ln scale ~ N(ln S, 1), whose density joins the
   * prior.
   */
  private double[] drawScales(RandomKey key) {
    return state.draw(
        key,
        bins,
        random ->
            Arrays.stream(state.variance())
                .map(s -> s * StrictMath.exp(Scalars.normal(random)))
                .toArray());
  }
}
