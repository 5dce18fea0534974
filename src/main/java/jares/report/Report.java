package jares.report;

import jares.analysis.FloorCaution;
import jares.analysis.PooledPosterior;
import jares.analysis.StoredChain;
import jares.analysis.Verdict;
import jares.base.Log;
import jares.io.AtomicFile;
import jares.plot.Fonts;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What to put into a report.
 *
 * @param nside that of the completeness maps
 */
public record Report(List<PooledPosterior> posteriors, List<Landmark> landmarks, int nside) {
  public static final int DEFAULT_NSIDE = 128;

  /** Writes the page, its figures and its tables into a folder, and returns the page. */
  public Path write(Path folder, Log log) {
    AtomicFile.createFolder(folder);
    Optional<String> noFonts = Fonts.problem();
    Page page = new Page(folder, noFonts.isEmpty());
    addVerdicts(page, log);
    noFonts.ifPresent(page::note);
    noFonts.ifPresent(log::warn);
    List<PooledPosterior> ready =
        posteriors.stream().filter(posterior -> posterior.kept() > 0).toList();
    for (PooledPosterior posterior : ready) {
      Optional<String> caution = FloorCaution.of(posterior).map(posterior::own);
      caution.ifPresent(text -> page.note("Warning: " + text + "."));
      caution.ifPresent(log::warn);
    }
    if (!ready.isEmpty()) {
      SummarySection.addTo(page, ready);
    }
    SkyInputs skies = new SkyInputs(nside);
    SurveySection.addTo(page, posteriors, skies);
    MixingSection.addTo(page, posteriors);
    if (!ready.isEmpty()) {
      MultipoleSection.addTo(page, ready);
      PowerSection.addTo(page, ready);
      PowerChange.addTo(page, ready);
      CellSection.addTo(page, ready);
      CoefficientSection.addTo(page, ready);
      CompletenessSection.addTo(page, ready, skies);
      FieldSection.addTo(page, ready, landmarks);
      CorrelationSection.addTo(page, ready);
    }
    Path index =
        page.finish(
            "jares report: "
                + posteriors.stream()
                    .map(PooledPosterior::name)
                    .collect(Collectors.joining(" against ")));
    log.info("Report: " + index);
    return index;
  }

  private void addVerdicts(Page page, Log log) {
    ResultTable table = new ResultTable("problem", "folder", "samples", "kept", "converged");
    for (int i = 0; i < posteriors.size(); i++) {
      PooledPosterior posterior = posteriors.get(i);
      Verdict verdict = Verdict.of(posterior);
      page.verdict(verdict.converged(), posterior.own(verdict.headline()), verdict.reasons());
      log.info(
          posterior.name()
              + ": "
              + verdict.headline()
              + ".\n  "
              + String.join("\n  ", verdict.reasons()));
      for (StoredChain run : posterior.runs()) {
        table.add(
            i + 1,
            run.name(),
            run.table().samples(),
            run.canBeSummarised() ? run.kept() : 0,
            verdict.converged());
      }
    }
    if (posteriors.size() > 1) {
      page.paragraph(
          "These chains differ in their data or their model, so they are compared and not pooled.");
    }
    page.export("verdict", table, "each chain's problem, length and verdict");
  }
}
