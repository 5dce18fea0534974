package jares.report;

import jares.base.Text;
import jares.chain.BiasRescaling;
import jares.chain.Column;
import jares.chain.Column.Kind;
import jares.config.Config;
import jares.grid.Box;
import java.util.List;
import java.util.Locale;

/** What was analysed, and each parameter's posterior in numbers. */
final class SummarySection {
  private SummarySection() {}

  static void addTo(Page page, List<PooledPosterior> posteriors) {
    page.heading("Parameters");
    for (PooledPosterior posterior : posteriors) {
      page.paragraph(posterior.own(describe(posterior.config())));
      page.show(catalogueParameters(posterior));
      addRescaledBiases(page, posterior);
      page.export(
          posterior.file("parameters"),
          allParameters(posterior),
          "every parameter's moments, quantiles and mixing");
    }
  }

  private static String describe(Config config) {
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
        config.model().likelihood().name().toLowerCase(Locale.ROOT));
  }

  private static ResultTable catalogueParameters(PooledPosterior posterior) {
    Config config = posterior.config();
    ResultTable table =
        new ResultTable(
            "parameter",
            "of",
            "mean",
            "sd",
            "truth",
            "(mean − truth) / sd",
            "effective samples",
            "R-hat");
    for (Column column : posterior.columns(Kind.NMEAN, Kind.BIAS, Kind.ALPHA)) {
      Estimate e = posterior.estimate(column);
      double truth = posterior.trueValue(column);
      table.add(
          column.name(),
          column.kind() == Kind.ALPHA
              ? Labels.template(config, column)
              : Labels.data(config, config.catalogues().get(column.index())),
          e.mean(),
          column.isSampled(config) ? shown(e.sd(), "%.3g") : "fixed",
          shown(truth, "%.4g"),
          shown(e.pull(truth), "%+.1f"),
          shown(e.mixing().effectiveSamples(), "%.0f"),
          shown(e.mixing().rHat(), "%.3f"));
    }
    return table;
  }

  private static void addRescaledBiases(Page page, PooledPosterior posterior) {
    List<BiasRescaling> biases =
        posterior.columns(Kind.BIAS).stream()
            .flatMap(column -> BiasRescaling.of(posterior.folder(), column).stream())
            .toList();
    if (biases.isEmpty()) {
      return;
    }
    ResultTable table = new ResultTable("parameter", "mean", "sd", "q16", "q84");
    for (BiasRescaling bias : biases) {
      Estimate e =
          Estimate.of(
              posterior.pooled().stream()
                  .map(run -> bias.values(run.table(), run.firstKept()))
                  .toArray(double[][]::new));
      table.add(bias.name(), e.mean(), e.sd(), e.low68(), e.high68());
    }
    page.paragraph(
        "Under the counts likelihood the biases above are relative to each catalogue's fitted"
            + " density. Quote these, which include the uncertainty of the mean densities:");
    page.show(table);
    page.export(posterior.file("rescaled_biases"), table, "the biases to quote");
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
            "pull");
    for (Column column : posterior.columns(Kind.values())) {
      Estimate e = posterior.estimate(column);
      double truth = posterior.trueValue(column);
      table.add(
          column.name(),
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
          e.pull(truth));
    }
    return table;
  }
}
