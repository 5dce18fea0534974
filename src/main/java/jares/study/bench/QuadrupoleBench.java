package jares.study.bench;

import jares.base.Log;
import jares.base.Text;
import jares.chain.Posterior;
import jares.config.Config;
import jares.diagnostics.Mixing;
import jares.model.DerivedValues;
import jares.model.Model;
import jares.model.parameter.Parameters;
import jares.model.spectrum.Multipoles;
import jares.parallel.Team;
import jares.sampler.Sampler;
import jares.sampler.Samplers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the quadrupole costs, and how its bands mix. */
final class QuadrupoleBench {
  private static final String[] WITHOUT = {"model.likelihood=counts"};
  private static final String[] WITH = {"model.likelihood=counts", "model.redshift_space=true"};

  private QuadrupoleBench() {}

  /** On one core. The two chains take turns, after some iterations of each that are not timed. */
  static void cost(Config config, TimedChain chain, Log log) {
    List<Sampler> samplers =
        Stream.of(WITHOUT, WITH)
            .map(
                keys ->
                    Samplers.start(
                        Posterior.load(config.with(keys), Model::of, Team.solo(1), Log.SILENT)
                            .problem(),
                        Log.SILENT))
            .toList();
    samplers.forEach(sampler -> IntStream.range(0, chain.untimed()).forEach(i -> sampler.step()));
    Map<String, Double> before = samplers.get(1).secondsInMoves();
    double[] seconds = new double[samplers.size()];
    for (int round = 0; round < chain.timed(); round++) {
      Arrays.setAll(seconds, i -> seconds[i] + Timed.of(samplers.get(i)::step).seconds());
    }
    log.info(
        Text.format(
            "One iteration at %d^3 under counts, one core: %.3g s with the quadrupole, or %.2f times the %.3g s without",
            config.box().n0(),
            seconds[1] / chain.timed(),
            seconds[1] / seconds[0],
            seconds[0] / chain.timed()));
    samplers
        .get(1)
        .secondsInMoves()
        .forEach(
            (name, total) ->
                log.info(
                    IterationBench.share(
                        name, (total - before.getOrDefault(name, 0.0)) / seconds[1])));
  }

  /** On all threads, for the first catalogue's multipoles. */
  static void mixing(Config config, int samples, Team team, Log log) {
    Posterior posterior = Posterior.load(config.with(WITH), Model::of, team, Log.SILENT);
    Multipoles multipoles =
        DerivedValues.of(posterior.problem(), posterior.fiducial()).multipoles();
    Sampler sampler = Samplers.start(posterior.problem(), Log.SILENT);
    List<Parameters> draws = new ArrayList<>();
    for (int place = -config.mcmc().warmUp() - samples / 10; place < samples; place++) {
      sampler.step();
      if (place >= 0) {
        draws.add(sampler.parameters());
      }
    }
    log.info(
        Text.format("Autocorrelation times at %d^3, from %d samples:", config.box().n0(), samples));
    for (int order : new int[] {0, 2}) {
      double[] times =
          multipoles.bands(0, order).stream()
              .mapToDouble(
                  band ->
                      Mixing.of(
                              multipoles.draws(
                                  band,
                                  parameter ->
                                      draws.stream()
                                          .mapToDouble(draw -> draw.get(parameter))
                                          .toArray()))
                          .autocorrelationTime())
              .sorted()
              .toArray();
      log.info(
          Text.format(
              "  P%d: %.1f in the median of %d bands, and %.1f in the worst",
              order, Timed.median(times), times.length, times[times.length - 1]));
    }
  }
}
