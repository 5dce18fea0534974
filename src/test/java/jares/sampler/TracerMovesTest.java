package jares.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.base.Log;
import jares.config.Config;
import jares.model.Model;
import jares.model.Problem;
import jares.model.parameter.Parameter;
import jares.model.spectrum.BinnedFiducial;
import jares.model.spectrum.Multipoles;
import jares.parallel.Team;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.analysis.polynomials.PolynomialsUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The 48 comparisons with a random walk allow 4.5 standard errors each: a false-alarm rate of 3 x
 * 10^-4.
 */
class TracerMovesTest {
  /** With cells the own noise has a long tail, so both chains need twice the length. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"false, false, 1", "true, true, 2"})
  void aWholeChainHasTheDenseMarginalPosterior(boolean quadrupole, boolean cells, int length) {
    ToySurvey toy = DenseTracers.toy(quadrupole, cells);
    Problem problem = toy.problem(Model.of(toy.config()), DenseTracers.FIDUCIAL, Team.solo(1));
    DenseTracers dense = new DenseTracers(toy, problem);
    Sampler sampler = Samplers.start(problem, Log.SILENT);
    IntStream.range(0, 50).forEach(n -> sampler.step());
    double[] start = dense.pointOf(sampler.parameters());
    double[][] ours = new double[start.length][length * 8_000];
    for (int n = 0; n < ours[0].length; n++) {
      sampler.step();
      double[] point = dense.pointOf(sampler.parameters());
      for (int p = 0; p < point.length; p++) {
        ours[p][n] = point[p];
      }
    }
    new RandomWalk(
            dense::logMarginal, start, IntStream.range(0, start.length).toArray(), length * 100_000)
        .assertAgreesWith(ours);
  }

  @Test
  void theMultipolesAreThoseOfEachPairsFactorsOverAllDirections() {
    Config config = DenseTracers.toy(true, false).config();
    Model model = Model.of(config);
    BinnedFiducial fiducial = BinnedFiducial.of(config, model.bins(), DenseTracers.FIDUCIAL);
    Multipoles multipoles =
        new Multipoles(config, model.bins(), fiducial.window(), fiducial.power());
    Map<String, Double> values =
        Map.of(
            "P_1",
            5000.0,
            "gamma_1",
            0.4,
            "bias_0",
            1.2,
            "bias_1",
            9.0,
            "dbias_1_1",
            0.5,
            "dgamma_1_1",
            -0.7,
            "own_P_1",
            300.0);
    Function<Parameter, double[]> sampled =
        parameter -> new double[] {values.get(parameter.name())};
    double floor = multipoles.floor();
    DoubleUnaryOperator first = mu -> 1.2 + 0.4 * legendre(2, mu);
    DoubleUnaryOperator second = mu -> 1.8 - 0.3 * legendre(2, mu);
    for (int order : multipoles.orders()) {
      Multipoles.Band band = new Multipoles.Band(1, order, 1);
      assertThat(multipoles.draws(band, sampled)[0])
          .isCloseTo(
              projected(
                  order,
                  mu ->
                      (5000 - floor) * Math.pow(second.applyAsDouble(mu), 2)
                          + 1.3 * 1.3 * floor
                          + 300),
              within(1e-6));
      assertThat(multipoles.crossDraws(band, 0, sampled)[0])
          .isCloseTo(
              projected(
                  order,
                  mu ->
                      (5000 - floor) * first.applyAsDouble(mu) * second.applyAsDouble(mu)
                          + 1.2 * 1.3 * floor),
              within(1e-6));
    }
  }

  private static double projected(int order, DoubleUnaryOperator power) {
    return (2 * order + 1)
        * new GaussIntegratorFactory()
            .legendre(8, 0, 1)
            .integrate(mu -> legendre(order, mu) * power.applyAsDouble(mu));
  }

  private static double legendre(int order, double mu) {
    return PolynomialsUtils.createLegendrePolynomial(order).value(mu);
  }
}
