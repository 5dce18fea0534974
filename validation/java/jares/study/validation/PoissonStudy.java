package jares.study.validation;

import jares.base.Log;
import jares.base.Text;
import jares.config.Config;
import jares.cosmology.PowerSpectrum;
import jares.io.AtomicFile;
import jares.mock.GalaxyMock;
import jares.mock.MockExtras;
import jares.model.Model;
import jares.model.parameter.Bias;
import jares.model.parameter.Coefficients;
import jares.model.parameter.MeanDensity;
import jares.model.parameter.Parameter;
import jares.parallel.Team;
import jares.report.page.ResultTable;
import jares.sampler.MemoryNeed;
import jares.survey.FiducialPower;
import jares.survey.Survey;
import jares.survey.load.SurveyLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** How each likelihood's error bars hold on galaxy catalogues, which neither describes exactly. */
public final class PoissonStudy {
  private static final List<String> LIKELIHOODS = List.of("counts", "gaussian");
  private static final double LOWEST_PULL = 0.8;
  private static final double HIGHEST_PULL = 1.25;

  private PoissonStudy() {}

  /**
   * Runs the study, writes its mocks and results into the folder, and returns whether it passed.
   */
  public static boolean run(Ensemble ensemble, Path folder, Log log) {
    AtomicFile.createFolder(folder);
    List<Map<String, List<Recovery>>> mocks =
        ensemble.run(
            (mock, config, team) -> analyse(mock, config, folder.resolve("mock_" + mock), team),
            log);
    ResultTable table =
        new ResultTable(
            "likelihood",
            "rms pull of alpha",
            "68% coverage of alpha",
            "rms pull of nmean",
            "rms pull of bias",
            "wanted",
            "result");
    boolean passed = true;
    for (String likelihood : LIKELIHOODS) {
      List<Recovery> all =
          mocks.stream()
              .flatMap(mock -> mock.getOrDefault(likelihood, List.of()).stream())
              .toList();
      AtomicFile.writeText(
          folder.resolve("mocks_" + likelihood + ".tsv"), Recovery.table(all).tsv());
      List<Recovery> alpha = Recovery.ofKind(all, Coefficients.KIND);
      double pull = Recovery.rmsPull(alpha);
      boolean judged = likelihood.equals("counts");
      boolean good = pull >= LOWEST_PULL && pull <= HIGHEST_PULL;
      passed &= good || !judged;
      table.add(
          likelihood,
          pull,
          Recovery.coverage(alpha),
          Recovery.rmsPull(Recovery.ofKind(all, MeanDensity.KIND)),
          Recovery.rmsPull(Recovery.ofKind(all, Bias.KIND)),
          judged ? "alpha's pull from " + LOWEST_PULL + " to " + HIGHEST_PULL : "",
          judged ? Findings.mark(good) : "");
    }
    Config config = ensemble.config();
    String setting =
        Text.format(
            "%d Poisson-lognormal mocks of %d voxels a side, with %d coefficients and %d samples each. A pull is (mean - truth) / sd.",
            ensemble.mocks(),
            config.box().n0(),
            config.catalogues().stream().mapToInt(c -> c.templateIds().size()).sum(),
            config.mcmc().samples());
    new Findings(setting, table).write(folder, log);
    return passed;
  }

  /** The galaxies go through files and the ordinary readers, as those of {@code jares mock} do. */
  private static Map<String, List<Recovery>> analyse(
      int number, Config recipe, Path folder, Team team) {
    GalaxyMock mock = GalaxyMock.write(recipe, MockExtras.NONE, folder, team, Log.SILENT);
    Config config = Config.read(mock.files().ini(), List.of(), Log.SILENT);
    Survey survey =
        SurveyLoader.load(config, team, MemoryNeed.guard(config, team), Log.SILENT).survey();
    PowerSpectrum fiducial = FiducialPower.of(config, Log.SILENT);
    return LIKELIHOODS.stream()
        .collect(
            Collectors.toMap(
                likelihood -> likelihood,
                likelihood -> {
                  Map<Parameter, double[]> draws =
                      MemoryChain.run(
                          Model.of(config.with("model.likelihood=" + likelihood)),
                          survey,
                          fiducial,
                          team);
                  // A mock does not know how its tracers depart from multiples of the field.
                  draws.keySet().removeIf(own -> !mock.truth().blocks().containsKey(own.block()));
                  return Recovery.of(number, mock.truth(), draws);
                }));
  }
}
