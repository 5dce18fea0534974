package jares.report;

import jares.analysis.PooledPosterior;
import jares.analysis.fit.CosmologyFit;
import jares.analysis.fit.FitColumn;
import jares.analysis.fit.LikelihoodFile;
import jares.analysis.fit.LssTypesFiles;
import jares.base.Log;
import jares.io.AtomicFile;
import jares.report.page.InputNotes;
import jares.report.page.Page;
import jares.report.page.ParameterRow;
import jares.store.folder.OutputFolder;
import jares.store.folder.Outputs;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/** The folder that {@code jares fit} writes, and what it prints. */
public final class FitFiles {
  /** Its usual name in a run's folder. */
  public static final String FOLDER = "fit";

  private FitFiles() {}

  public static void write(
      List<PooledPosterior> posteriors, CosmologyFit fit, Path folder, Log log) {
    String name =
        posteriors.stream().map(PooledPosterior::name).collect(Collectors.joining(" with "));
    OutputFolder.writeIn(
        folder, Outputs.FIT, log, () -> writeFiles(name, posteriors, fit, folder, log));
  }

  /** For the fit of a table. */
  public static void write(String name, CosmologyFit fit, Path folder, Log log) {
    OutputFolder.writeIn(
        folder, Outputs.FIT, log, () -> writeFiles(name, List.of(), fit, folder, log));
  }

  private static void writeFiles(
      String name, List<PooledPosterior> posteriors, CosmologyFit fit, Path folder, Log log) {
    LikelihoodFile.write(fit, folder);
    LssTypesFiles.write(fit, folder);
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
    BiConsumer<String, String> link =
        (stem, description) ->
            LikelihoodFile.names(stem, fit.surveys().size())
                .forEach(file -> page.attach(file, description));
    link.accept(LikelihoodFile.STEM, "the bands' likelihood, for any other theory");
    link.accept(LssTypesFiles.SPECTRUM, "the fitted multipoles, for lsstypes and desilike");
    link.accept(LssTypesFiles.COVARIANCE, "their covariance");
    Path index = page.finish("jares fit: " + name);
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
            .filter(own -> !own.derived() && !own.ends().isEmpty())
            .map(own -> own.name() + " " + own.ends().get(0) + " " + own.ends().get(1) + "\n")
            .collect(Collectors.joining()));
  }
}
