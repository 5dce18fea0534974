package jares.report;

import jares.analysis.PooledPosterior;
import jares.analysis.fit.CosmologyFit;
import jares.analysis.fit.FitColumn;
import jares.analysis.fit.LikelihoodFile;
import jares.base.Log;
import jares.io.AtomicFile;
import jares.report.page.Page;
import jares.store.folder.OutputFolder;
import jares.store.folder.Outputs;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** The folder that {@code jares fit} writes, and what it prints. */
public final class FitFiles {
  /** Its usual name in a run's folder. */
  public static final String FOLDER = "fit";

  private FitFiles() {}

  public static void write(
      List<PooledPosterior> posteriors, CosmologyFit fit, Path folder, Log log) {
    OutputFolder.writeIn(folder, Outputs.FIT, log, () -> writeFiles(posteriors, fit, folder, log));
  }

  private static void writeFiles(
      List<PooledPosterior> posteriors, CosmologyFit fit, Path folder, Log log) {
    LikelihoodFile.write(fit, folder);
    FitSection section = new FitSection(posteriors, fit);

    Page page = new Page(folder, log);
    posteriors.forEach(posterior -> InputNotes.addTo(page, posterior));
    section.addHeadline(page);
    section.addTo(page);
    page.export(
        "parameters",
        ParameterRow.fullTable(section.rows()),
        "each parameter's moments and quantiles");
    writeChain(
        fit.main().columns(),
        fit.main().minusLogPosterior(),
        page.attach("chain.txt", "the samples, for GetDist"));
    LikelihoodFile.names(posteriors.size())
        .forEach(name -> page.attach(name, "the bands' likelihood, for any other theory"));
    Path index =
        page.finish(
            "jares fit: "
                + posteriors.stream()
                    .map(PooledPosterior::name)
                    .collect(Collectors.joining(" with ")));
    posteriors.stream()
        .flatMap(own -> InputNotes.warnings(own).stream())
        .distinct()
        .forEach(log::warn);
    log.info(
        "At the %s redshift, z = %.3f:%n%s",
        fit.settings().redshift().isPresent() ? "given" : "effective",
        fit.redshift(),
        ParameterRow.briefTable(section.rows()).aligned());
    section.account().forEach(log::info);
    log.info("With another --kmax:\n" + section.scan().aligned());
    section.cautions().forEach(log::warn);
    log.info("Fit: " + index);
  }

  private static void writeChain(List<FitColumn> columns, double[] minusLogPosterior, Path file) {
    List<double[]> draws = columns.stream().map(FitColumn::draws).toList();
    StringBuilder rows = new StringBuilder();
    for (int i = 0; i < minusLogPosterior.length; i++) {
      rows.append("1 ").append((float) minusLogPosterior[i]);
      for (double[] column : draws) {
        rows.append(' ').append((float) column[i]);
      }
      rows.append('\n');
    }
    AtomicFile.writeText(file, rows.toString());
    AtomicFile.writeText(
        file.resolveSibling("chain.paramnames"),
        columns.stream()
            .map(own -> own.name() + (own.derived() ? "* " : " ") + own.latex() + "\n")
            .collect(Collectors.joining()));
    AtomicFile.writeText(
        file.resolveSibling("chain.ranges"),
        columns.stream()
            .filter(own -> !own.derived())
            .map(own -> own.name() + " " + own.kind().low() + " " + own.kind().high() + "\n")
            .collect(Collectors.joining()));
  }
}
