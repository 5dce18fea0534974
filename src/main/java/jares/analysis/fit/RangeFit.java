package jares.analysis.fit;

import jares.base.Vectors;
import jares.random.RandomKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.stat.regression.OLSMultipleLinearRegression;

/** The posterior of the theory's parameters, given the bands in one range of k. */
public final class RangeFit {
  private final BandDraws chains;
  private final BandLikelihood likelihood;
  private final KaiserTheory theory;
  private final List<FitParameter> free;
  private final Walkers.Visit[][] visits;
  private final double[] best;

  /**
   * @param length the draws of each walker
   */
  RangeFit(
      BandDraws chains,
      BandLikelihood likelihood,
      KaiserTheory theory,
      List<FitParameter> free,
      int length) {
    this.chains = chains;
    this.likelihood = likelihood;
    this.theory = theory;
    this.free = free;
    Walkers walkers =
        new Walkers(this::logPosterior, ends(FitParameter::low), ends(FitParameter::high));
    visits = walkers.draw(length);
    best = walkers.best().point();
  }

  public List<FitParameter> free() {
    return free;
  }

  public int[] bins() {
    return likelihood.variables().bins();
  }

  /** The mean k of the last band, in h/Mpc. */
  public double lastK() {
    return chains.model().bins().meanK(bins()[bins().length - 1]);
  }

  /** The free parameters, with every catalogue's bias. */
  public List<FitColumn> columns() {
    List<FitColumn> columns = new ArrayList<>();
    for (FitParameter kind : free) {
      if (kind != FitParameter.B_SIGMA8) {
        columns.add(column(kind));
        continue;
      }
      for (int c = 0; c < chains.model().config().catalogues().size(); c++) {
        columns.add(c == chains.reference() ? column(kind) : otherBias(c));
      }
    }
    return columns;
  }

  /** For b sigma8, that of the reference. */
  public FitColumn column(FitParameter kind) {
    return new FitColumn(kind, chains.reference(), false, each(visit -> kind.in(visit.point())));
  }

  /** In the order of a column's draws. */
  public double[] minusLogPosterior() {
    return Stream.of(visits)
        .flatMap(Stream::of)
        .mapToDouble(visit -> -visit.logDensity())
        .toArray();
  }

  /** The best fit's monopoles and quadrupoles, as the chain would measure them. */
  public double[][] bestBands() {
    return theory.bands(best);
  }

  /** At the best fit. Each normal prior counts as one more datum. */
  public double chiSquared() {
    return likelihood.chiSquared(bestBands()) - 2 * logPrior(best);
  }

  public int freedom() {
    return Math.max(
        0,
        likelihood.whitening().length
            - (int) free.stream().filter(kind -> !kind.hasNormalPrior()).count());
  }

  /** Of a larger chi^2, if the theory is right. NaN where there is no degree of freedom. */
  public double chance() {
    return freedom() > 0 ? likelihood.chanceAbove(chiSquared(), freedom()) : Double.NaN;
  }

  BandLikelihood likelihood() {
    return likelihood;
  }

  KaiserTheory theory() {
    return theory;
  }

  double[] best() {
    return best;
  }

  double logPosterior(double[] point) {
    return theory.shape().admits(FitParameter.OMEGA_M.in(point))
        ? likelihood.logDensity(theory.bands(point)) + logPrior(point)
        : Double.NEGATIVE_INFINITY;
  }

  private double logPrior(double[] point) {
    return free.stream().mapToDouble(kind -> kind.logPrior(point)).sum();
  }

  private double[] ends(ToDoubleFunction<FitParameter> ofFree) {
    double omegaM = chains.model().config().cosmology().omegaM();
    return Stream.of(FitParameter.values())
        .mapToDouble(
            own ->
                free.contains(own)
                    ? ofFree.applyAsDouble(own)
                    : own == FitParameter.OMEGA_M ? omegaM : 0)
        .toArray();
  }

  private double[][] each(ToDoubleFunction<Walkers.Visit> figure) {
    return Stream.of(visits)
        .map(own -> Stream.of(own).mapToDouble(figure).toArray())
        .toArray(double[][]::new);
  }

  /**
   * The chain measures the ratio of two direction-averaged biases, b + f / 3. Its draws are moved
   * along their regression on the bands, to where the theory puts those.
   */
  private FitColumn otherBias(int catalogue) {
    double[] ratios = chains.quotedBias(catalogue);
    double[] reference = chains.bias(chains.reference());
    Arrays.setAll(ratios, i -> Math.log(ratios[i] / reference[i]));
    double[][] bands =
        MatrixUtils.createRealMatrix(likelihood.variables().draws()).transpose().getData();
    OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
    regression.newSampleData(ratios, bands);
    double[] slopes =
        Arrays.copyOfRange(regression.estimateRegressionParameters(), 1, bands[0].length + 1);
    UniformRandomProvider random = RandomKey.of(1).with("ratios").generator();
    ToDoubleFunction<Walkers.Visit> bias =
        visit -> {
          int draw = random.nextInt(ratios.length);
          double[] offset = likelihood.variables().at(theory.bands(visit.point()));
          Vectors.combine(1, offset, -1, bands[draw], offset, offset.length);
          double third = FitParameter.F_SIGMA8.in(visit.point()) / 3;
          return Math.exp(ratios[draw] + Vectors.dot(slopes, offset, offset.length))
                  * (FitParameter.B_SIGMA8.in(visit.point()) + third)
              - third;
        };
    return new FitColumn(FitParameter.B_SIGMA8, catalogue, true, each(bias));
  }
}
