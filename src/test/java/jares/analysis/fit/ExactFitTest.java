package jares.analysis.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.analysis.fit.bands.BandDraws;
import jares.analysis.fit.power.FitParameter;
import jares.base.Log;
import jares.base.Vectors;
import jares.chain.Posterior;
import jares.config.Config;
import jares.model.Model;
import jares.parallel.Team;
import jares.random.RandomKey;
import jares.study.validation.MemoryChain;
import jares.survey.FiducialPower;
import jares.survey.Survey;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.StandardDeviation;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * The fit against the exact posterior of its parameters. That is had by weighting the fit's own
 * draws with the dense likelihood, so the two differ by little but the noise of the chain. That is
 * about 0.08 sd in a mean, which fails one seed in ten.
 */
@Tag("slow")
class ExactFitTest {
  private static final String INI =
      """
      [system]
      N = 12
      voxel_size = 24
      k_edges = 0, 0.06, 0.085, 0.105, 0.125, 0.3
      test_mode = true
      [model]
      redshift_space = true
      [cosmology]
      omega_m = 0.3
      omega_b = 0.05
      h100 = 0.7
      sigma8 = 0.8
      n_s = 0.96
      [catalog_0]
      dataformat = NONE
      maskdata = galactic_cut(10)
      radial_selection = uniform
      zmax = 0.046
      nmean = 8
      bias = 1.5
      refbias = true
      """;
  private static final int WEIGHTED = 300;

  @Test
  void theFitHasTheMeansAndWidthsOfTheDensePosterior() {
    Config config =
        Config.parse(
            INI,
            "exact.ini",
            Path.of(""),
            List.of("system.seed=1", "mcmc.number_to_generate=4100"),
            Log.SILENT);
    Posterior posterior = Posterior.load(config, Model::of, Team.solo(1), Log.SILENT);
    Survey survey = posterior.mock().orElseThrow().survey();
    MemoryChain chain =
        MemoryChain.of(
            posterior.problem().model(),
            survey,
            FiducialPower.of(posterior.problem().config(), Log.SILENT),
            Team.solo(1));

    BandDraws draws = chain.bands();
    RangeFit fit = chain.fit(survey, FitSettings.USUAL.withKMax(0.125)).main();
    assertThat(fit.terms().get(0).bins()).containsExactly(1, 2, 3, 4);

    double[][] points = points(fit);
    double[] weights = weights(fit, points, draws, new DenseBands(posterior.problem(), survey));
    double[] even = DoubleStream.generate(() -> 1).limit(WEIGHTED).toArray();
    assertThat(
            Math.pow(Vectors.sum(weights, WEIGHTED), 2) / Vectors.dot(weights, weights, WEIGHTED))
        .as("effective draws")
        .isGreaterThan(0.7 * WEIGHTED);
    for (FitParameter kind : fit.sampled().stream().map(FitColumn::kind).toList()) {
      double[] exact = moments(points, kind, weights);
      double[] found = moments(points, kind, even);
      assertThat(found[0]).as("mean of %s", kind).isCloseTo(exact[0], within(0.15 * exact[1]));
      assertThat(found[1] / exact[1]).as("width of %s", kind).isCloseTo(1, within(0.1));
    }
  }

  private static double[][] points(RangeFit fit) {
    double[][] columns =
        Stream.of(FitParameter.values())
            .map(kind -> fit.column(kind, 0).draws())
            .toArray(double[][]::new);
    int stride = columns[0].length / WEIGHTED;
    return IntStream.range(0, WEIGHTED)
        .mapToObj(i -> Stream.of(columns).mapToDouble(column -> column[i * stride]).toArray())
        .toArray(double[][]::new);
  }

  /**
   * The last band is not fitted. It is integrated over its prior, from a lognormal near its
   * posterior.
   */
  private static double[] weights(
      RangeFit fit, double[][] points, BandDraws draws, DenseBands dense) {
    int last = fit.terms().get(0).bins().length;
    double[] logs = Arrays.stream(draws.multipole(0, last + 1)).map(Math::log).toArray();
    NormalDistribution guess =
        NormalDistribution.of(
            Mean.of(logs).getAsDouble(), StandardDeviation.of(logs).getAsDouble());
    UniformRandomProvider random = RandomKey.of(1).generator();
    double squared = Math.pow(draws.model().config().reference().bias(), 2);
    double floor = squared * draws.multipoles().floor();
    double fiducial = squared * draws.multipoles().fiducial(draws.band(0, last + 1)) - floor;
    double[] logWeights = new double[points.length];
    for (int i = 0; i < points.length; i++) {
      double[][] bands = fit.terms().get(0).bands(points[i]);
      double logPower = guess.createSampler(random).sample();
      double[] monopoles = Arrays.copyOf(bands[0], last + 1);
      monopoles[last] = Math.exp(logPower);
      double above = monopoles[last] - floor;
      logWeights[i] =
          dense.logLikelihood(monopoles, Arrays.copyOf(bands[1], last + 1))
              - 2 * Math.log(above)
              - fiducial / above
              + logPower
              - guess.logDensity(logPower)
              - fit.terms().get(0).likelihood().logDensity(bands);
    }
    double largest = Arrays.stream(logWeights).filter(Double::isFinite).max().orElseThrow();
    return Arrays.stream(logWeights)
        .map(own -> Double.isNaN(own) ? 0 : Math.exp(own - largest))
        .toArray();
  }

  private static double[] moments(double[][] points, FitParameter kind, double[] weights) {
    int n = points.length;
    double total = Vectors.sum(weights, n);
    double[] values = Stream.of(points).mapToDouble(point -> kind.in(point)).toArray();
    double mean = Vectors.dot(weights, values, n) / total;
    double[] squares =
        Arrays.stream(values).map(value -> (value - mean) * (value - mean)).toArray();
    return new double[] {mean, Math.sqrt(Vectors.dot(weights, squares, n) / total)};
  }
}
