package jares.report;

import jares.analysis.FloorCaution;
import jares.analysis.PooledPosterior;
import jares.analysis.StoredChain;
import jares.analysis.Verdict;
import jares.analysis.fit.CosmologyFit;
import jares.base.Log;
import jares.report.page.InputNotes;
import jares.report.page.Page;
import jares.report.page.ResultTable;
import jares.store.folder.OutputFolder;
import jares.store.folder.Outputs;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What to put into a report.
 *
 * @param nside that of the completeness maps
 * @param fit that of the first posteriors, or of all
 */
public record Report(
    List<PooledPosterior> posteriors,
    List<Landmark> landmarks,
    int nside,
    Optional<CosmologyFit> fit) {
  public static final int DEFAULT_NSIDE = 128;

  /** Its usual name in a run's folder. */
  public static final String FOLDER = "report";

  private static final String TITLE = "jares report: ";

  public Report(List<PooledPosterior> posteriors, List<Landmark> landmarks, int nside) {
    this(posteriors, landmarks, nside, Optional.empty());
  }

  /** Writes the page, its figures and its tables into a folder, and returns the page. */
  public Path write(Path folder, Log log) {
    return write(folder, List.of(), log);
  }

  /** The same, with some paragraphs at its top. */
  public Path write(Path folder, List<String> preface, Log log) {
    return OutputFolder.holding(folder, Outputs.REPORT, log, () -> writePage(folder, preface, log));
  }

  private Path writePage(Path folder, List<String> preface, Log log) {
    Page page = new Page(folder, log);
    preface.forEach(page::paragraph);
    posteriors.forEach(posterior -> InputNotes.addTo(page, posterior));
    Optional<FitSection> fitted =
        fit.map(own -> new FitSection(posteriors.subList(0, own.surveys().size()), own));
    fitted.ifPresent(section -> section.addHeadline(page));
    addVerdicts(page, log);
    List<PooledPosterior> ready =
        posteriors.stream().filter(posterior -> posterior.kept() > 0).toList();
    for (PooledPosterior posterior : ready) {
      Optional<String> caution = FloorCaution.of(posterior).map(posterior::own);
      caution.ifPresent(text -> page.note("Warning: " + text + "."));
      caution.ifPresent(log::warn);
    }
    page.contents();
    SkyInputs skies = new SkyInputs(nside);
    fitted.ifPresent(section -> section.addTo(page));
    if (!ready.isEmpty()) {
      addResults(page, ready, skies);
    }
    SurveySection.addTo(page, posteriors, skies);
    MixingSection.addTo(page, posteriors);
    if (!ready.isEmpty()) {
      CorrelationSection.addTo(page, ready);
    }
    Path index =
        page.finish(
            TITLE
                + posteriors.stream()
                    .map(PooledPosterior::name)
                    .collect(Collectors.joining(isJoint() ? " with " : " against ")));
    log.info("Report: " + index);
    return index;
  }

  private boolean isJoint() {
    return fit.filter(own -> own.surveys().size() > 1).isPresent();
  }

  private void addResults(Page page, List<PooledPosterior> ready, SkyInputs skies) {
    // Problems are compared in the figure of P(k), which then leads.
    if (ready.size() == 1) {
      MultipoleSection.addTo(page, ready);
    }
    PowerSection.addTo(page, ready);
    if (!isJoint()) {
      PowerChange.addTo(page, ready);
    }
    if (ready.size() > 1) {
      MultipoleSection.addTo(page, ready);
    }
    TracerSection.addTo(page, ready);
    SummarySection.addTo(page, ready);
    CellSection.addTo(page, ready);
    CoefficientSection.addTo(page, ready);
    CompletenessSection.addTo(page, ready, skies);
    FieldSection.addTo(page, ready, landmarks);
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
          isJoint()
              ? "These chains are of surveys that lie apart. They are fitted together, and otherwise shown side by side."
              : "These chains differ in their data or their model, so they are compared and not pooled.");
    }
    page.export("verdict", table, "each chain's problem, length and verdict");
  }
}
