package jares.cli;

import jares.analysis.PooledPosterior;
import jares.analysis.Pooling;
import jares.analysis.fit.CosmologyFit;
import jares.analysis.fit.FitSettings;
import jares.analysis.fit.LikelihoodFile;
import jares.base.InputException;
import jares.base.Log;
import jares.base.NoResultException;
import jares.report.FitFiles;
import jares.report.Report;
import jares.store.folder.OutputFolder;
import jares.store.folder.Outputs;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The fit and the report of one analysis, whose chains have ended.
 *
 * @param fit empty if the chains cannot bear one
 */
record Conclusion(List<PooledPosterior> posteriors, Optional<CosmologyFit> fit) {
  /** Refuses a folder in which they could not be written. */
  static void vet(Path folder) {
    OutputFolder.vet(folder.resolve(FitFiles.FOLDER), Outputs.FIT);
    OutputFolder.vet(folder.resolve(Report.FOLDER), Outputs.REPORT);
  }

  static void clear(Path folder, Log log) {
    OutputFolder.clear(folder.resolve(FitFiles.FOLDER), Outputs.FIT, log);
    OutputFolder.clear(folder.resolve(Report.FOLDER), Outputs.REPORT, log);
  }

  static Conclusion write(Path folder, SurveyOptions survey, Log log) {
    List<PooledPosterior> posteriors = Pooling.of(List.of(folder), OptionalInt.empty(), log);
    Optional<CosmologyFit> fit = Optional.empty();
    try {
      FitSettings settings =
          survey.applyTo(LikelihoodFile.settingsIn(folder.resolve(FitFiles.FOLDER)));
      if (!settings.equals(survey.applyTo(Optional.empty()))) {
        log.info(
            "Where this command gives none, the fit keeps the options that `jares fit` last had.");
      }
      fit = Optional.of(CosmologyFit.of(posteriors, settings));
    } catch (InputException e) {
      log.warn("there is no fit: " + e.getMessage());
    }
    fit.ifPresent(found -> FitFiles.write(posteriors, found, folder.resolve(FitFiles.FOLDER), log));
    Log warnings =
        (level, message) -> log.write(level == Log.Level.INFO ? Log.Level.DETAIL : level, message);
    log.info(
        "Report: "
            + new Report(posteriors, List.of(), Report.DEFAULT_NSIDE, fit)
                .write(folder.resolve(Report.FOLDER), warnings));
    return new Conclusion(posteriors, fit);
  }

  void requireResult() {
    posteriors.forEach(ChainOptions::requireConverged);
    if (fit.isEmpty()) {
      throw new NoResultException(
          "the chains have converged and have a report, but no fit, for the reason above");
    }
  }
}
