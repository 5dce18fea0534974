package jares.report;

import jares.analysis.Bands;
import jares.analysis.Estimate;
import jares.analysis.PooledPosterior;
import jares.base.Text;
import jares.model.parameter.Parameter;
import jares.plot.Palette;
import jares.plot.Range;
import jares.plot.XyPlot;
import jares.report.page.Page;
import jares.report.page.Page.PanelGrid;
import jares.report.page.ResultTable;
import java.awt.Color;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** The posterior of the band powers against theory, for all problems in one figure. */
final class PowerSection {
  private final XyPlot power = new XyPlot("Power spectrum", Labels.K, Labels.POWER).logX().logY();
  private final XyPlot ratio =
      new XyPlot("Ratio to the fiducial spectrum", Labels.K, Labels.RATIO).logX().logY();
  private final Set<String> inLegend = new HashSet<>();

  /** One way to draw a curve. */
  @FunctionalInterface
  private interface Style {
    void draw(XyPlot plot, String name, double[] x, double[] y, Color colour);
  }

  private PowerSection() {}

  static void addTo(Page page, List<PooledPosterior> posteriors) {
    page.heading("Power spectrum");
    PowerSection section = new PowerSection();
    List<Bands> all = posteriors.stream().map(Bands::of).toList();
    all.forEach(section::addIntervals);
    all.forEach(section::addMedian);
    all.forEach(section::addTheory);
    section.markNyquist(all);
    page.figure(
        "power",
        PanelGrid.PLOTS,
        List.of(section.power, section.ratio),
        Text.format(
            "The posterior median of each band power of the field, with its 68%% and 95%% intervals. The voxel window is taken out. Past the grey line at the Nyquist wave number, %.3g h/Mpc, a band has only the corners of the grid.",
            posteriors.get(0).config().box().nyquist()));
    for (Bands bands : all) {
      PooledPosterior posterior = bands.posterior();
      page.export(
          posterior.file("power"),
          table(bands),
          posterior.own("the band powers in (Mpc/h)³, with k in h/Mpc"));
    }
  }

  /** The bands past it are the noisiest, so they do not set the range of the ratio. */
  private void markNyquist(List<Bands> all) {
    double nyquist = all.get(0).posterior().config().box().nyquist();
    DoubleStream.Builder powers = DoubleStream.builder();
    DoubleStream.Builder ratios = DoubleStream.builder().add(1);
    for (Bands bands : all) {
      PooledPosterior posterior = bands.posterior();
      for (Parameter band : bands.parameters()) {
        for (double end :
            new double[] {
              bands.windowFree(Estimate::low95).applyAsDouble(band),
              bands.windowFree(Estimate::high95).applyAsDouble(band)
            }) {
          powers.add(end);
          ratios.add(posterior.k(band) < nyquist ? end / posterior.fiducial(band) : 1);
        }
      }
    }
    Range ofPower = Range.of(powers.build().toArray());
    Range ofRatio = Range.of(ratios.build().toArray());
    double[] at = {nyquist, nyquist};
    power.line("Nyquist", at, new double[] {ofPower.low(), ofPower.high()}, Color.GRAY);
    ratio
        .yRange(ofRatio)
        .line("Nyquist", at, new double[] {ofRatio.low(), ofRatio.high()}, Color.GRAY);
  }

  private void addIntervals(Bands bands) {
    addBand(bands, Estimate::low95, Estimate::high95, 0.15);
    addBand(bands, Estimate::low68, Estimate::high68, 0.3);
  }

  private void addBand(
      Bands bands,
      ToDoubleFunction<Estimate> low,
      ToDoubleFunction<Estimate> high,
      double opacity) {
    PooledPosterior posterior = bands.posterior();
    ToDoubleFunction<Parameter> from = bands.windowFree(low);
    ToDoubleFunction<Parameter> to = bands.windowFree(high);
    Color colour = Palette.faded(Palette.series(posterior.number()), opacity);
    power.band("", bands.k(), bands.each(from), bands.each(to), colour);
    ratio.band("", bands.k(), overFiducial(bands, from), overFiducial(bands, to), colour);
  }

  private void addMedian(Bands bands) {
    PooledPosterior posterior = bands.posterior();
    addCurve(
        bands,
        posterior.name(),
        XyPlot::line,
        bands.windowFree(Estimate::median),
        Palette.series(posterior.number()));
  }

  private void addTheory(Bands bands) {
    PooledPosterior posterior = bands.posterior();
    boolean truthIsFiducial =
        Arrays.equals(bands.each(posterior::trueValue), bands.each(posterior::fiducial));
    addCurve(
        bands,
        truthIsFiducial ? "fiducial and truth" : "fiducial",
        XyPlot::dashed,
        posterior::fiducial,
        Color.BLACK);

    if (!truthIsFiducial) {
      addCurve(bands, "truth", XyPlot::points, posterior::trueValue, Color.BLACK);
    }
  }

  private void addCurve(
      Bands bands, String name, Style style, ToDoubleFunction<Parameter> value, Color colour) {
    if (Arrays.stream(bands.each(value)).anyMatch(Double::isFinite)) {
      String shown = inLegend.add(name) ? name : "";
      style.draw(power, shown, bands.k(), bands.each(value), colour);
      style.draw(ratio, shown, bands.k(), overFiducial(bands, value), colour);
    }
  }

  private static double[] overFiducial(Bands bands, ToDoubleFunction<Parameter> value) {
    return bands.each(band -> value.applyAsDouble(band) / bands.posterior().fiducial(band));
  }

  private static ResultTable table(Bands bands) {
    PooledPosterior posterior = bands.posterior();
    ResultTable table =
        new ResultTable(
            "bin",
            "k",
            "k_low",
            "k_high",
            "modes",
            "mean",
            "sd",
            "q2.5",
            "q16",
            "q50",
            "q84",
            "q97.5",
            "fiducial",
            "fiducial_on_grid",
            "truth",
            "mean_on_grid",
            "sd_on_grid");
    for (Parameter band : bands.parameters()) {
      int bin = band.index();
      Estimate e = posterior.estimate(band);
      double factor = bands.factors()[bin];
      table.add(
          bin,
          posterior.k(band),
          posterior.bins().upperEdge(bin - 1),
          posterior.bins().upperEdge(bin),
          posterior.bins().modes(bin),
          factor * e.mean(),
          factor * e.sd(),
          factor * e.low95(),
          factor * e.low68(),
          factor * e.median(),
          factor * e.high68(),
          factor * e.high95(),
          posterior.fiducial(band),
          posterior.fiducial(band) / factor,
          posterior.trueValue(band),
          e.mean(),
          e.sd());
    }
    return table;
  }
}
