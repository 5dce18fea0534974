package jares.report;

import jares.analysis.Estimate;
import jares.analysis.PooledPosterior;
import jares.base.Text;
import jares.model.parameter.DerivedBlock;
import jares.model.parameter.Parameter;
import jares.report.page.Page;
import jares.report.page.ResultTable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Each parameter's posterior in numbers. */
final class SummarySection {
  private SummarySection() {}

  static void addTo(Page page, List<PooledPosterior> posteriors) {
    page.heading("Parameters");
    page.paragraph(
        "For catalogue C, nmean_C is the galaxies in a voxel whose window is 1, and bias_C their linear bias against the cosmic mean. alpha_C_E is the coefficient of"
            + " entry E in its list of templates: a template F multiplies the galaxies by 1 − alpha F.");
    for (PooledPosterior posterior : posteriors) {
      page.show(unbandedParameters(posterior));
      posterior.folder().readDerived().forEach(block -> addDerived(page, posterior, block));
      page.export(
          posterior.file("parameters"),
          allParameters(posterior),
          "every parameter's moments, quantiles and mixing");
    }
  }

  private static ResultTable unbandedParameters(PooledPosterior posterior) {
    List<String> ofTruth =
        posterior.truth().isPresent() ? List.of("truth", "(mean − truth) / sd") : List.of();
    ResultTable table =
        new ResultTable(
            Stream.of(
                    List.of("parameter", "of", "mean", "sd"),
                    ofTruth,
                    List.of("effective samples", "in the tails", "R-hat"))
                .flatMap(List::stream)
                .toArray(String[]::new));
    for (Parameter parameter : posterior.parameters()) {
      if (parameter.kind().banded()) {
        continue;
      }
      Estimate e = posterior.estimate(parameter);
      double truth = posterior.trueValue(parameter);
      List<Object> row =
          new ArrayList<>(
              List.of(
                  parameter.name(),
                  parameter.subject(),
                  e.mean(),
                  parameter.fixed() ? "fixed" : shown(e.sd(), "%.3g")));
      if (!ofTruth.isEmpty()) {
        row.addAll(List.of(shown(truth, "%.4g"), shown(e.pull(truth), "%+.1f")));
      }
      row.add(shown(Math.floor(e.mixing().effectiveSamples()), "%.0f"));
      row.add(shown(Math.floor(e.mixing().tailSamples()), "%.0f"));
      row.add(shown(e.mixing().rHat(), "%.3f"));
      table.add(row.toArray());
    }
    return table;
  }

  private static void addDerived(Page page, PooledPosterior posterior, DerivedBlock block) {
    ResultTable table = new ResultTable("parameter", "mean", "sd", "q16", "q84");
    for (Parameter derived : block.parameters()) {
      Estimate e = posterior.estimate(block, derived);
      table.add(derived.name(), e.mean(), e.sd(), e.low68(), e.high68());
    }

    page.export(
        posterior.file(block.name()), table, "the free biases again, under their other name");
  }

  private static String shown(double value, String pattern) {
    return Double.isNaN(value) ? "" : Text.format(pattern, value);
  }

  private static ResultTable allParameters(PooledPosterior posterior) {
    ResultTable table = newTable();
    posterior
        .parameters()
        .forEach(
            own -> addRow(table, own.name(), posterior.estimate(own), posterior.trueValue(own)));
    return table;
  }

  /** With the columns of {@code parameters.tsv}. */
  static ResultTable newTable() {
    return new ResultTable(
        "parameter",
        "mean",
        "sd",
        "mean_error",
        "q2.5",
        "q16",
        "q50",
        "q84",
        "q97.5",
        "effective_samples",
        "autocorrelation_time",
        "r_hat",
        "truth",
        "pull",
        "tail_effective_samples");
  }

  static void addRow(ResultTable table, String name, Estimate e, double truth) {
    table.add(
        name,
        e.mean(),
        e.sd(),
        e.mixing().meanError(),
        e.low95(),
        e.low68(),
        e.median(),
        e.high68(),
        e.high95(),
        e.mixing().effectiveSamples(),
        e.mixing().autocorrelationTime(),
        e.mixing().rHat(),
        truth,
        e.pull(truth),
        e.mixing().tailSamples());
  }
}
