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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a part of the model costs under {@code counts}, and how the chain mixes with it.
 *
 * @param keys the overrides that turn it on
 */
record FeatureBench(Config config, String name, List<String> keys, Log log) {
  static FeatureBench quadrupole(Config config, Log log) {
    return new FeatureBench(config, "the quadrupole", List.of("model.redshift_space=true"), log);
  }

  /** About 1000 patches and 30 shells at 256^3, and cells of as many voxels in a smaller box. */
  static FeatureBench cells(Config config, Log log) {
    int[] nsides = {4, 16, 8, 8, 8};
    List<String> keys =
        new ArrayList<>(List.of("catalog_1.radial_shells=80", "catalog_3.radial_shells=80"));
    for (int c = 0; c < nsides.length; c++) {
      keys.add(
          "catalog_"
              + c
              + ".sky_patches="
              + Math.max(
                  1, Integer.highestOneBit(nsides[c] * Math.min(256, config.box().n0()) / 256)));
    }
    return new FeatureBench(config, "patches and shells", keys, log);
  }

  /** On one core. The two chains take turns, after some iterations of each that are not timed. */
  void cost(TimedChain chain) {
    List<Sampler> samplers =
        Stream.of(false, true)
            .map(on -> Samplers.start(load(on, Team.solo(1)).problem(), Log.SILENT))
            .toList();
    samplers.forEach(sampler -> IntStream.range(0, chain.untimed()).forEach(i -> sampler.step()));
    Map<String, Double> before = samplers.get(1).secondsInMoves();
    double[] seconds = new double[samplers.size()];
    for (int round = 0; round < chain.timed(); round++) {
      Arrays.setAll(seconds, i -> seconds[i] + Timed.of(samplers.get(i)::step).seconds());
    }
    log.info(
        Text.format(
            "One iteration at %d^3 under counts, one core: %.3g s with %s, or %.2f times the %.3g s without",
            config.box().n0(),
            seconds[1] / chain.timed(),
            name,
            seconds[1] / seconds[0],
            seconds[0] / chain.timed()));
    samplers
        .get(1)
        .secondsInMoves()
        .forEach(
            (move, total) ->
                log.info(
                    IterationBench.share(
                        move, (total - before.getOrDefault(move, 0.0)) / seconds[1])));
  }

  /** On all threads, for the first catalogue's multipoles. */
  void mixing(boolean on, int samples, Team team) {
    Posterior posterior = load(on, team);
    MemoryChain chain =
        MemoryChain.of(
            posterior.problem(),
            posterior.fiducial(),
            config.mcmc().warmUp() + samples / 10,
            samples);
    log.info(
        Text.format(
            "Autocorrelation times at %d^3 %s %s, from %d samples:",
            config.box().n0(), on ? "with" : "without", name, samples));
    Multipoles multipoles = chain.derived().multipoles();
    for (int order : multipoles.orders().stream().limit(2).toList()) {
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

  private Posterior load(boolean on, Team team) {
    Config counts = config.with("model.likelihood=counts");
    Posterior posterior =
        Posterior.load(
            on ? counts.with(keys.toArray(String[]::new)) : counts, Model::of, team, Log.SILENT);
    posterior
        .problem()
        .cells()
        .census()
        .forEach(
            cells ->
                log.info(Text.format("%s: %d", cells.partition().name(), cells.cells().length)));
    return posterior;
  }

  private static String times(String what, Stream<double[]> draws) {
    double[] times = draws.mapToDouble(own -> Mixing.of(own).autocorrelationTime()).toArray();
    double most = DoubleStream.of(times).max().orElseThrow();
    return Text.format(
        "  %d %s: %.1f in the median, and %.1f at worst (number %d)",
        times.length,
        what,
        Timed.median(times),
        most,
        DoubleStream.of(times).takeWhile(time -> time < most).count() + 1);
  }
}
