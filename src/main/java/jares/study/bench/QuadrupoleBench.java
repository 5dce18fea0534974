package jares.study.bench;

import jares.base.Log;
import jares.base.Text;
import jares.chain.Posterior;
import jares.config.Config;
import jares.diagnostics.Mixing;
import jares.model.Model;
import jares.model.parameter.Parameter;
import jares.model.spectrum.Multipoles;
import jares.parallel.Team;
import jares.sampler.Sampler;
import jares.sampler.Samplers;
import jares.study.validation.MemoryChain;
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
    MemoryChain chain =
        MemoryChain.of(
            posterior.problem(),
            posterior.fiducial(),
            config.mcmc().warmUp() + samples / 10,
            samples);
    log.info(
        Text.format("Autocorrelation times at %d^3, from %d samples:", config.box().n0(), samples));
    Multipoles multipoles = chain.derived().multipoles();
    for (int order : new int[] {0, 2}) {
      log.info(
          times(
              "bands of P" + order,
              multipoles.bands(0, order).stream()
                  .map(band -> multipoles.draws(band, chain::draws))));
    }
    Map<Parameter, double[]> draws = chain.quoted();
    draws.keySet().stream()
        .map(Parameter::kind)
        .filter(kind -> !kind.banded())
        .distinct()
        .forEach(
            kind ->
                log.info(
                    times(
                        "of " + kind.name(),
                        draws.keySet().stream()
                            .filter(own -> own.kind().equals(kind))
                            .map(draws::get))));
  }

  private static String times(String what, Stream<double[]> draws) {
    double[] times =
        draws.mapToDouble(own -> Mixing.of(own).autocorrelationTime()).sorted().toArray();
    return Text.format(
        "  %d %s: %.1f in the median, and %.1f at worst",
        times.length, what, Timed.median(times), times[times.length - 1]);
  }
}
