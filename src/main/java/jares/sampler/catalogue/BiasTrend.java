package jares.sampler.catalogue;

import jares.base.Vectors;
import jares.fft.modes.ChannelFft;
import jares.fft.modes.Modes;
import jares.grid.FootprintValues;
import jares.model.cells.Absorption;
import jares.model.forward.Catalogue;
import jares.model.forward.PowerPrior;
import jares.model.parameter.BandGains;
import jares.model.parameter.Parameter;
import jares.model.parameter.Parameters;
import jares.model.tracer.BiasDepartures;
import jares.model.tracer.Tracer;
import jares.random.RandomKey;
import jares.random.Scalars;
import jares.sampler.state.Move;
import jares.sampler.state.Needs;
import jares.sampler.state.State;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * A Gibbs step in the three terms of a {@link Tracer}'s trend, of which the first is its bias on
 * large scales. A band's bias follows the trend as far as its prior holds it more tightly than the
 * data do. So neither a small catalogue nor a large one keeps the terms from moving.
 *
 * @param catalogue the tracer's
 */
public record BiasTrend(int catalogue) implements Move {
  /** After the counts' derivatives by each term comes their residual. */
  private static final int TERMS = 3;

  /** Given the field the terms are narrower than their posterior, so plain draws would diffuse. */
  private static final double OVERSHOOT = 0.7;

  @Override
  public String name() {
    return "trend of the bias";
  }

  @Override
  public Needs needs(int channels) {
    return new Needs(0, TERMS, List.of());
  }

  @Override
  public void apply(State state, RandomKey key, boolean warmingUp) {
    Tracer tracer = new Tracer(state.problem().config(), state.problem().model().bins(), catalogue);
    BiasDepartures departures = tracer.biasDepartures();
    double[][] followed = followed(state, tracer);
    List<FootprintValues> patterns = patterns(state, followed);
    double[][] products = products(state, patterns);
    double[] step =
        state.draw(key, TERMS, random -> draw(random, state, tracer, followed, products));
    Parameters values = state.parameters();
    if (values.get(tracer.bias()) + step[0] <= 0) {
      return;
    }
    List<String> gains =
        state.problem().field().channels().stream()
            .map(own -> own.freeGains().map(BandGains::name).orElse(""))
            .toList();
    FootprintValues channel = state.changeField().values().get(gains.indexOf(departures.name()));
    double[] moved = values.get(departures.name()).clone();
    for (int j = 0; j < TERMS; j++) {
      channel.combine(1, step[j], patterns.get(j));
      Vectors.combine(1, moved, step[j], followed[j], moved, moved.length);
    }
    List<Parameter> terms = tracer.trend().stream().map(Tracer.TrendTerm::parameter).toList();
    state.setParameters(
        values
            .with(terms, term -> values.get(term) + step[terms.indexOf(term)])
            .with(departures.name(), moved));
  }

  /**
   * For each term and bin, how far the band's bias moves with it. This depends on nothing that
   * moves.
   */
  private double[][] followed(State state, Tracer tracer) {
    PowerPrior prior = state.problem().prior();
    Catalogue own = state.problem().catalogues().get(catalogue);
    double meanWeight = own.heat() * own.galaxies() / (double) prior.bins().box().voxels();
    double[] fiducial = prior.fiducialPower();
    double[][] followed = new double[TERMS][fiducial.length];
    for (int m : prior.inferred()) {
      double ofData = meanWeight * (double) prior.bins().modes(m) * state.variance()[m];
      double share = 1 / (1 + ofData * Math.pow(tracer.biasDepartures().priorSd(m), 2));
      double[] factors = tracer.trendFactors(m, fiducial[m]);
      IntStream.range(0, TERMS).forEach(j -> followed[j][m] = share * factors[j]);
    }
    return followed;
  }

  /** The field with each of some gains. They are in the workspace. */
  private static List<FootprintValues> patterns(State state, double[][] gains) {
    ChannelFft plain = new ChannelFft(state.fourier(), List.of(state.fourier().fft()));
    Modes modes = state.field().modes();
    List<FootprintValues> patterns = state.workspace().values().subList(0, TERMS);
    for (int j = 0; j < TERMS; j++) {
      double[] own = gains[j];
      plain.writeModes(slices -> slices[0].set(own, slices[0].of(modes)));
      plain.store(patterns.subList(j, j + 1));
    }
    return patterns;
  }

  private double[][] products(State state, List<FootprintValues> patterns) {
    return Absorption.products(
        state.problem().cells(),
        TERMS + 1,
        (plane, scratch) -> {
          double[] variance = scratch[TERMS + 2];
          state.residual(plane, scratch[TERMS + 1], variance, scratch[TERMS]);
          for (int j = 0; j < TERMS; j++) {
            plane.combine(new double[] {1}, patterns.subList(j, j + 1), scratch[j]);
            Vectors.multiply(variance, scratch[j], scratch[j], plane.size());
          }
          return variance;
        })[catalogue];
  }

  private static double[] draw(
      UniformRandomProvider random,
      State state,
      Tracer tracer,
      double[][] followed,
      double[][] products) {
    Parameters values = state.parameters();
    RealMatrix precision =
        MatrixUtils.createRealMatrix(products).getSubMatrix(0, TERMS - 1, 0, TERMS - 1);
    RealVector pull = new ArrayRealVector(products[TERMS], 0, TERMS);
    for (int j = 0; j < TERMS; j++) {
      Tracer.TrendTerm term = tracer.trend().get(j);
      precision.addToEntry(j, j, term.precision());
      pull.addToEntry(j, -term.precision() * values.get(term.parameter()));
    }
    BiasDepartures departures = tracer.biasDepartures();
    double[] fiducial = state.problem().prior().fiducialPower();
    for (int m : departures.inferred()) {
      double[] behind = tracer.trendFactors(m, fiducial[m]);
      Arrays.setAll(behind, j -> (behind[j] - followed[j][m]) / departures.priorSd(m));
      double deviation =
          values.get(departures.inBin(m)) - departures.priorMean(m, values, fiducial[m]);
      RealVector lag = new ArrayRealVector(behind);
      precision = precision.add(lag.outerProduct(lag));
      pull = pull.add(lag.mapMultiply(deviation / departures.priorSd(m)));
    }
    CholeskyDecomposition factors = new CholeskyDecomposition(precision, 1e-9, 0);
    RealVector noise =
        new ArrayRealVector(
            DoubleStream.generate(() -> Scalars.normal(random)).limit(TERMS).toArray());
    MatrixUtils.solveUpperTriangularSystem(factors.getLT(), noise);
    return factors
        .getSolver()
        .solve(pull)
        .combine(1 + OVERSHOOT, Math.sqrt(1 - OVERSHOOT * OVERSHOOT), noise)
        .toArray();
  }
}
