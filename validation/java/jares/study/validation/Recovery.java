package jares.study.validation;

import jares.analysis.Estimate;
import jares.model.parameter.Parameter;
import jares.model.parameter.ParameterKind;
import jares.model.parameter.Parameters;
import jares.report.page.ResultTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One quantity's posterior in one mock, beside its true value. */
record Recovery(int mock, Parameter parameter, double truth, Estimate estimate, int rank) {
  static List<Recovery> of(int mock, Parameters truth, Map<Parameter, double[]> draws) {
    List<Recovery> all = new ArrayList<>();
    draws.forEach(
        (parameter, chain) -> {
          double value = truth.get(parameter);
          all.add(
              new Recovery(
                  mock, parameter, value, Estimate.of(chain), Uniformity.rank(value, chain)));
        });
    return all;
  }

  static List<Recovery> ofKind(List<Recovery> all, ParameterKind kind) {
    return all.stream().filter(recovery -> recovery.parameter.kind().equals(kind)).toList();
  }

  static double rmsPull(List<Recovery> all) {
    return Math.sqrt(
        all.stream()
            .mapToDouble(r -> Math.pow(r.estimate.pull(r.truth), 2))
            .average()
            .orElse(Double.NaN));
  }

  /** The share of the central 68% intervals that hold the truth. */
  static double coverage(List<Recovery> all) {
    return (double)
            all.stream()
                .filter(r -> r.estimate.low68() <= r.truth && r.truth <= r.estimate.high68())
                .count()
        / all.size();
  }

  static ResultTable table(List<Recovery> all) {
    ResultTable table =
        new ResultTable(
            "mock",
            "parameter",
            "truth",
            "mean",
            "sd",
            "q16",
            "q84",
            "rank",
            "autocorrelation_time");
    for (Recovery r : all) {
      Estimate e = r.estimate;
      table.add(
          r.mock,
          r.parameter.name(),
          r.truth,
          e.mean(),
          e.sd(),
          e.low68(),
          e.high68(),
          r.rank,
          e.mixing().autocorrelationTime());
    }
    return table;
  }
}
