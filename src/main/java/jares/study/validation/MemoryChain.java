package jares.study.validation;

import jares.base.InputException;
import jares.base.Log;
import jares.chain.BiasRescaling;
import jares.chain.Column;
import jares.chain.RunFolder;
import jares.config.Config;
import jares.cosmology.PowerSpectrum;
import jares.model.Parameters;
import jares.model.Problem;
import jares.parallel.Team;
import jares.sampler.Sampler;
import jares.sampler.Samplers;
import jares.survey.Survey;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A chain that writes no files, for studies that run many. */
final class MemoryChain {
  private static final int FEWEST_KEPT = 10;

  private MemoryChain() {}

  /**
   * Each sampled quantity's draws after the burn-in, in the order of {@code chain.txt}. Under the
   * counts likelihood the biases are the rescaled ones.
   */
  static Map<Column, double[]> run(
      Config config, Survey survey, PowerSpectrum fiducial, Team team) {
    int firstKept = RunFolder.firstKept(config);
    int kept = config.mcmc().samples() - firstKept;
    if (kept < FEWEST_KEPT) {
      throw new InputException(
          "[mcmc] number_to_generate must be at least "
              + (firstKept + FEWEST_KEPT)
              + ", to leave samples after the burn-in");
    }
    Problem problem = Problem.of(config, survey, fiducial, team, Log.SILENT);
    Sampler sampler = Samplers.start(problem, config, Log.SILENT);
    List<Parameters> samples = new ArrayList<>();
    for (int place = -firstKept; place < kept; place++) {
      sampler.step();
      if (place >= 0) {
        samples.add(sampler.parameters());
      }
    }
    Function<Column, double[]> raw =
        column -> samples.stream().mapToDouble(column::valueIn).toArray();
    Map<Column, double[]> draws = new LinkedHashMap<>();
    for (Column column : Column.all(problem.bins(), config.catalogues())) {
      if (column.isSampled(config)) {
        draws.put(
            column,
            BiasRescaling.of(config, problem, column)
                .map(bias -> bias.values(raw))
                .orElseGet(() -> raw.apply(column)));
      }
    }
    return draws;
  }
}
