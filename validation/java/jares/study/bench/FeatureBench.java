package jares.study.bench;

import jares.analysis.Estimate;
import jares.analysis.PooledPosterior;
import jares.analysis.Verdict;
import jares.base.Log;
import jares.chain.Posterior;
import jares.config.Config;
import jares.model.Model;
import jares.model.parameter.Parameter;
import jares.model.spectrum.Multipoles;
import jares.parallel.Team;
import jares.sampler.Sampler;
import jares.sampler.Samplers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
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
        "One iteration at %d^3 under counts, one core: %.3g s with %s, or %.2f times the %.3g s without",
        config.box().n0(),
        seconds[1] / chain.timed(),
        name,
        seconds[1] / seconds[0],
        seconds[0] / chain.timed());
    samplers
        .get(1)
        .secondsInMoves()
        .forEach(
            (move, total) ->
                log.info(
                    IterationBench.share(
                        move, (total - before.getOrDefault(move, 0.0)) / seconds[1])));
  }

  /** The worst autocorrelation time with the feature, over that without. */
  void compareMixing(int most, Path folder, Team team) {
    double with = mixing(true, most, folder, team);
    log.info(
        "With %s the worst autocorrelation time is %.2f times as long",
        name, with / mixing(false, most, folder, team));
  }

  /**
   * On all threads, until the chain has converged or has the most samples after its burn-in.
   * Returns the worst autocorrelation time.
   */
  double mixing(boolean on, int most, Path folder, Team team) {
    Map<String, List<Estimate>> groups = new LinkedHashMap<>();
    new TimedChain(config.mcmc().firstKept(), most)
        .untilConverged(
            configured(on),
            folder,
            team,
            log,
            progress -> {},
            posterior -> {
              log.info(
                  "At %d^3 %s %s: %s, with %d samples after the burn-in. Autocorrelation times:",
                  config.box().n0(),
                  on ? "with" : "without",
                  name,
                  Verdict.of(posterior).headline(),
                  posterior.kept());
              groups.putAll(quoted(posterior));
            });
    return groups.entrySet().stream()
        .mapToDouble(group -> logTimes(group.getKey(), group.getValue()))
        .max()
        .orElseThrow();
  }

  /** The first catalogue's multipoles, and the other parameters as a user would quote them. */
  private static Map<String, List<Estimate>> quoted(PooledPosterior posterior) {
    Map<String, List<Estimate>> groups = new LinkedHashMap<>();
    Multipoles multipoles = posterior.folder().readMultipoles();
    for (int order : multipoles.orders().stream().limit(2).toList()) {
      groups.put(
          "bands of P" + order,
          multipoles.bands(0, order).stream()
              .map(band -> posterior.estimate(multipoles, band))
              .toList());
    }

    for (Parameter sampled : posterior.sampled()) {
      if (!sampled.kind().banded()) {
        groups
            .computeIfAbsent("of " + sampled.kind().name(), absent -> new ArrayList<>())
            .add(posterior.estimate(sampled));
      }
    }
    return groups;
  }

  private Config configured(boolean on) {
    Config counts = config.with("model.likelihood=counts");
    return on ? counts.with(keys.toArray(String[]::new)) : counts;
  }

  private Posterior load(boolean on, Team team) {
    Posterior posterior = Posterior.load(configured(on), Model::of, team, Log.SILENT);
    posterior
        .problem()
        .cells()
        .census()
        .forEach(cells -> log.info("%s: %d", cells.partition().name(), cells.cells().length));
    return posterior;
  }

  /** Returns the worst. */
  private double logTimes(String what, List<Estimate> estimates) {
    double[] times =
        estimates.stream().mapToDouble(own -> own.mixing().autocorrelationTime()).toArray();
    double most = DoubleStream.of(times).max().orElseThrow();
    log.info(
        "  %d %s: %.1f in the median, and %.1f at worst (number %d)",
        times.length,
        what,
        Timed.median(times),
        most,
        DoubleStream.of(times).takeWhile(time -> time < most).count() + 1);
    return most;
  }
}
