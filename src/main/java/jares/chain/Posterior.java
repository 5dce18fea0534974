package jares.chain;

import jares.base.Log;
import jares.config.Config;
import jares.cosmology.PowerSpectrum;
import jares.mock.GaussianMock;
import jares.model.Model;
import jares.model.Problem;
import jares.model.forward.ForwardModel;
import jares.parallel.Team;
import jares.sampler.MemoryNeed;
import jares.survey.FiducialPower;
import jares.survey.load.LoadedSurvey;
import jares.survey.load.SurveyLoader;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;

/**
 * A configuration with its inputs read.
 *
 * @param mock what has replaced the counts, in {@code test_mode}
 * @param loaded the survey before that
 */
public record Posterior(
    Problem problem, Optional<GaussianMock> mock, LoadedSurvey loaded, PowerSpectrum fiducial) {
  /** Collective. */
  public static Posterior load(Config config, Function<Config, Model> modelOf, Team team, Log log) {
    return load(config, Optional.empty(), modelOf, team, log);
  }

  /** The same for a chain that may have a restart file. Collective. */
  static Posterior load(
      Config config, Optional<Path> restart, Function<Config, Model> modelOf, Team team, Log log) {
    PowerSpectrum fiducial = FiducialPower.of(config, log);
    LoadedSurvey loaded =
        SurveyLoader.load(config, restart, team, MemoryNeed.guard(config, team), log);
    Model model = modelOf.apply(config); // Only now, as it counts the modes of the whole grid.
    model.likelihood().advise(config, loaded.summaries(), log);
    ForwardModel forward = model.forward(loaded.survey(), fiducial, team);
    if (!config.system().testMode()) {
      return new Posterior(Problem.of(model, forward, log), Optional.empty(), loaded, fiducial);
    }
    GaussianMock mock = GaussianMock.draw(model, forward, model.configured(forward.facts()));
    ForwardModel onMock = model.forward(mock.survey(), fiducial, team);
    return new Posterior(Problem.of(model, onMock, log), Optional.of(mock), loaded, fiducial);
  }
}
