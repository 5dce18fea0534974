package jares.report.page;

import jares.analysis.Estimate;
import java.util.List;

/** One quantity in the tables of parameters. {@code truth} is NaN unless a mock's is known. */
public record ParameterRow(String name, Estimate estimate, double truth) {
  public static ResultTable briefTable(List<ParameterRow> rows) {
    return moments(rows)
        .add("q16", row -> row.estimate.low68())
        .add("q84", row -> row.estimate.high68())
        .table();
  }

  /** With the columns of {@code parameters.tsv}. */
  public static ResultTable fullTable(List<ParameterRow> rows) {
    return moments(rows)
        .add("mean_error", row -> row.estimate.mixing().meanError())
        .addQuantiles(ParameterRow::estimate)
        .add("effective_samples", row -> row.estimate.mixing().effectiveSamples())
        .add("autocorrelation_time", row -> row.estimate.mixing().autocorrelationTime())
        .add("r_hat", row -> row.estimate.mixing().rHat())
        .add("truth", ParameterRow::truth)
        .add("pull", row -> row.estimate.pull(row.truth))
        .add("tail_effective_samples", row -> row.estimate.mixing().tailSamples())
        .table();
  }

  private static TableColumns<ParameterRow> moments(List<ParameterRow> rows) {
    return new TableColumns<>(rows)
        .add("parameter", ParameterRow::name)
        .add("mean", row -> row.estimate.mean())
        .add("sd", row -> row.estimate.sd());
  }
}
