package jares.chain;

import jares.base.Log;
import jares.base.WarningRecorder;
import jares.chain.setup.DataDefaults;
import jares.chain.setup.SurveyReader;
import jares.config.Config;
import jares.cosmology.PowerSpectrum;
import jares.mock.GaussianMock;
import jares.model.DerivedValues;
import jares.model.Model;
import jares.model.Problem;
import jares.model.forward.ForwardModel;
import jares.model.spectrum.BinnedFiducial;
import jares.parallel.Team;
import jares.store.InputFindings;
import jares.store.RunFolder;
import jares.store.StoredRestart;
import jares.store.StoredSurvey;
import jares.survey.FiducialPower;
import jares.survey.Survey;
import jares.survey.load.LoadedSurvey;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A configuration with its survey on the grid.
 *
 * @param mock what has just replaced the counts, in {@code test_mode}
 */
public record Posterior(Problem problem, Optional<GaussianMock> mock, InputFindings findings) {
  /** Reads the inputs, and chooses the defaults that follow from them. Collective. */
  public static Posterior load(Config given, Function<Config, Model> modelOf, Team team, Log log) {
    return load(given, modelOf, new SurveyReader(team), log);
  }

  /** The same, where the survey may have been read before. Collective. */
  static Posterior load(
      Config given, Function<Config, Model> modelOf, SurveyReader reader, Log log) {
    Team team = reader.team();
    WarningRecorder heard = new WarningRecorder(log);
    PowerSpectrum spectrum = FiducialPower.of(given, heard);
    LoadedSurvey loaded = reader.load(given, heard);
    reader.forget();
    Config config = new DataDefaults(given, loaded, team).settle(heard);
    Model model = modelOf.apply(config); // Only now, as it counts the modes of the whole grid.
    model.likelihood().advise(config, heard);
    BinnedFiducial fiducial = BinnedFiducial.of(config, model.bins(), spectrum);
    ForwardModel forward = model.forward(loaded.survey(), fiducial, team);
    Optional<GaussianMock> mock = Optional.empty();
    if (config.system().testMode()) {
      mock = Optional.of(GaussianMock.draw(model, forward, model.configured(forward.facts())));
      forward = model.forward(mock.get().survey(), fiducial, team);
    }
    Problem problem = Problem.of(model, forward, heard);
    List<String> warnings =
        Stream.concat(given.warnings().stream(), heard.warnings().stream()).distinct().toList();
    return new Posterior(
        problem,
        mock,
        new InputFindings(StoredRestart.thisRelease(), fiducial, loaded.randomsOnSky(), warnings));
  }

  /** Takes the survey from a run folder, and reads no input. Collective. */
  static Posterior stored(RunFolder folder, Model model, Team team, Log log) {
    InputFindings findings = InputFindings.of(folder);
    Survey survey = StoredSurvey.read(folder.files(), model.config(), team);
    ForwardModel forward = model.forward(survey, findings.fiducial(), team);
    return new Posterior(Problem.of(model, forward, log), Optional.empty(), findings);
  }

  /** Collective. */
  public DerivedValues derived() {
    return DerivedValues.of(problem, findings.fiducial().window());
  }
}
