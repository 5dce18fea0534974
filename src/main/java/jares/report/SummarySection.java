package jares.report;

import jares.analysis.Estimate;
import jares.analysis.PooledPosterior;
import jares.base.Text;
import jares.config.Config;
import jares.grid.Box;
import jares.model.Model;
import jares.model.parameter.DerivedBlock;
import jares.model.parameter.Parameter;
import java.util.List;

/** What was analysed, and each parameter's posterior in numbers. */
final class SummarySection {
  private SummarySection() {}

  static void addTo(Page page, List<PooledPosterior> posteriors) {
    page.heading("Parameters");
    for (PooledPosterior posterior : posteriors) {
      page.paragraph(posterior.own(describe(posterior.folder().model())));
      page.show(unbandedParameters(posterior));
      posterior.folder().readDerived().forEach(block -> addDerived(page, posterior, block));
      page.export(
          posterior.file("parameters"),
          allParameters(posterior),
          "every parameter's moments, quantiles and mixing");
    }
  }

  private static String describe(Model model) {
    Config config = model.config();
    Box box = config.box();
    return Text.format(
        "%d × %d × %d voxels in %.0f × %.0f × %.0f Mpc/h, %s frame, %s likelihood.",
        box.n0(),
        box.n1(),
        box.n2(),
        box.x().length(),
        box.y().length(),
        box.z().length(),
        config.system().frame().label(),
        model.likelihood().name());
  }

  private static ResultTable unbandedParameters(PooledPosterior posterior) {
    ResultTable table =
        new ResultTable(
            "parameter",
            "of",
            "mean",
            "sd",
            "truth",
            "(mean − truth) / sd",
            "effective samples",
            "in the tails",
            "R-hat");
    for (Parameter parameter : posterior.parameters()) {
      if (parameter.kind().banded()) {
        continue;
      }
      Estimate e = posterior.estimate(parameter);
      double truth = posterior.trueValue(parameter);
      table.add(
          parameter.name(),
          parameter.subject(),
          e.mean(),
          parameter.fixed() ? "fixed" : shown(e.sd(), "%.3g"),
          shown(truth, "%.4g"),
          shown(e.pull(truth), "%+.1f"),
          shown(e.mixing().effectiveSamples(), "%.0f"),
          shown(e.mixing().tailSamples(), "%.0f"),
          shown(e.mixing().rHat(), "%.3f"));
    }
    return table;
  }

  private static void addDerived(Page page, PooledPosterior posterior, DerivedBlock block) {
    ResultTable table = new ResultTable("parameter", "mean", "sd", "q16", "q84");
    for (Parameter derived : block.parameters()) {
      Estimate e = posterior.estimate(block, derived);
      table.add(derived.name(), e.mean(), e.sd(), e.low68(), e.high68());
    }
    page.paragraph(block.caveat() + " Quote these, which include " + block.includes() + ":");
    page.show(table);
    page.export(posterior.file(block.name()), table, "the values to quote");
  }

  private static String shown(double value, String pattern) {
    return Double.isNaN(value) ? "" : Text.format(pattern, value);
  }

  private static ResultTable allParameters(PooledPosterior posterior) {
    ResultTable table =
        new ResultTable(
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
    for (Parameter parameter : posterior.parameters()) {
      Estimate e = posterior.estimate(parameter);
      double truth = posterior.trueValue(parameter);
      table.add(
          parameter.name(),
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
    return table;
  }
}
