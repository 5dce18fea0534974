package jares.chain;

import jares.base.Log;
import jares.config.Config;
import jares.cosmology.PowerSpectrum;
import jares.grid.KBins;
import jares.mock.GaussianMock;
import jares.model.Problem;
import jares.parallel.Team;
import jares.sampler.Sampler;
import jares.sampler.Samplers;
import jares.survey.FiducialPower;
import jares.survey.Survey;
import jares.survey.load.SurveyLoader;
import java.util.Optional;

/**
 * A configuration with its inputs read, and a sampler at iteration 0.
 *
 * @param mock what has replaced the counts, in {@code test_mode}
 */
public record Posterior(
    Config config, Problem problem, Sampler sampler, Optional<GaussianMock> mock) {
  /** Collective. */
  public static Posterior load(Config config, Team team, Log log) {
    PowerSpectrum fiducial = FiducialPower.of(config, log);
    Survey loaded = SurveyLoader.load(config, team, log).survey();
    Optional<GaussianMock> mock =
        config.system().testMode()
            ? Optional.of(GaussianMock.draw(config, loaded, fiducial, team))
            : Optional.empty();
    Survey survey = mock.map(GaussianMock::survey).orElse(loaded);
    Problem problem = Problem.of(config, survey, fiducial, team, log);
    return new Posterior(config, problem, Samplers.start(problem, config, log), mock);
  }

  Survey survey() {
    return problem.survey();
  }

  KBins bins() {
    return problem.bins();
  }
}
