package jares.report;

import jares.analysis.Bands;
import jares.analysis.Estimate;
import jares.analysis.PooledPosterior;
import jares.model.parameter.BandPowers;
import jares.model.parameter.Parameter;
import jares.plot.Palette;
import jares.plot.XyPlot;
import jares.report.page.Labels;
import jares.report.page.Page;
import jares.report.page.Page.PanelGrid;
import jares.report.page.ResultTable;
import java.util.Arrays;
import java.util.List;

/**
 * How far each band power moves between problems that have the same bins, and how its error
 * changes.
 */
final class PowerChange {
  private PowerChange() {}

  /**
   * The others are set against the first that has neither patches nor shells, or else the first.
   */
  static void addTo(Page page, List<PooledPosterior> posteriors) {
    PooledPosterior base =
        posteriors.stream()
            .filter(own -> !own.config().hasCells())
            .findFirst()
            .orElse(posteriors.get(0));
    Bands bands = Bands.of(base);
    List<PooledPosterior> others =
        posteriors.stream()
            .filter(own -> !own.equals(base) && Arrays.equals(Bands.of(own).k(), bands.k()))
            .toList();
    if (others.isEmpty() || base.sampled(BandPowers.KIND).isEmpty()) {
      return;
    }
    XyPlot shifts =
        new XyPlot("Shift from " + base.name(), Labels.K, "change of the mean, in that run's sd")
            .logX();
    XyPlot errors =
        new XyPlot("Error over that of " + base.name(), Labels.K, "ratio of the sds").logX();
    ResultTable table =
        new ResultTable("problem", "against", "bin", "k", "ratio", "shift_in_sd", "sd_ratio");
    for (PooledPosterior other : others) {
      List<Parameter> own = Bands.of(other).parameters();
      double[] shift = new double[own.size()];
      double[] growth = new double[own.size()];
      for (int i = 0; i < own.size(); i++) {
        Estimate from = base.estimate(bands.parameters().get(i));
        Estimate to = other.estimate(own.get(i));
        shift[i] = (to.mean() - from.mean()) / from.sd();
        growth[i] = to.sd() / from.sd();
        table.add(
            other.number() + 1,
            base.number() + 1,
            own.get(i).index(),
            other.k(own.get(i)),
            to.mean() / from.mean(),
            shift[i],
            growth[i]);
      }
      shifts.line(other.name(), bands.k(), shift, Palette.series(other.number()));
      errors.line(other.name(), bands.k(), growth, Palette.series(other.number()));
    }
    page.figure(
        "power_change",
        PanelGrid.PLOTS,
        List.of(shifts, errors),
        "Band by band, how far P(k) moved and how much its error grew. A fall at the lowest k with patches is the mark of a foreground. An error falls with its band power.");
    page.export("power_change", table, "the same in numbers");
  }
}
