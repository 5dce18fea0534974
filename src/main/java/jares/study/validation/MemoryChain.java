package jares.study.validation;

import jares.base.InputException;
import jares.base.Log;
import jares.config.Config;
import jares.cosmology.PowerSpectrum;
import jares.model.DerivedValues;
import jares.model.Model;
import jares.model.Problem;
import jares.model.parameter.DerivedBlock;
import jares.model.parameter.Parameter;
import jares.model.parameter.Parameters;
import jares.parallel.Team;
import jares.sampler.Sampler;
import jares.sampler.Samplers;
import jares.survey.Survey;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A chain that writes no files, for studies that run many. */
record MemoryChain(DerivedValues derived, List<Parameters> samples) {
  private static final int FEWEST_KEPT = 10;

  /** The {@link #quoted} draws of a new chain. */
  static Map<Parameter, double[]> run(
      Model model, Survey survey, PowerSpectrum fiducial, Team team) {
    return of(model, survey, fiducial, team).quoted();
  }

  /** Runs one, and keeps its samples after the burn-in. */
  static MemoryChain of(Model model, Survey survey, PowerSpectrum fiducial, Team team) {
    Config config = model.config();
    int firstKept = config.mcmc().firstKept();
    int kept = config.mcmc().samples() - firstKept;
    if (kept < FEWEST_KEPT) {
      throw new InputException(
          "[mcmc] number_to_generate must be at least "
              + (firstKept + FEWEST_KEPT)
              + ", to leave samples after the burn-in");
    }
    Problem problem = Problem.of(model, model.forward(survey, fiducial, team), Log.SILENT);
    Sampler sampler = Samplers.start(problem, Log.SILENT);
    List<Parameters> samples = new ArrayList<>();
    for (int place = -firstKept; place < kept; place++) {
      sampler.step();
      if (place >= 0) {
        samples.add(sampler.parameters());
      }
    }
    return new MemoryChain(DerivedValues.of(problem, fiducial), samples);
  }

  double[] draws(Parameter parameter) {
    return samples.stream().mapToDouble(sample -> sample.get(parameter)).toArray();
  }

  /**
   * Each sampled quantity's draws, in the order of {@code chain.txt}. Where a derived one is to be
   * quoted in its place, they are its draws.
   */
  Map<Parameter, double[]> quoted() {
    Map<Parameter, double[]> draws = new LinkedHashMap<>();
    for (Parameter sampled :
        derived.model().parameters().stream().filter(p -> !p.fixed()).toList()) {
      draws.put(sampled, draws(sampled));
      for (DerivedBlock block : derived.blocks()) {
        block
            .inPlaceOf(sampled)
            .ifPresent(own -> draws.put(sampled, block.draws(own, this::draws)));
      }
    }
    return draws;
  }
}
