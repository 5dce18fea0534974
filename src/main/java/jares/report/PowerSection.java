package jares.report;

import jares.analysis.Bands;
import jares.analysis.Estimate;
import jares.analysis.PooledPosterior;
import jares.base.Text;
import jares.model.parameter.Parameter;
import jares.plot.Palette;
import jares.plot.XyPlot;
import jares.report.page.Intervals;
import jares.report.page.Labels;
import jares.report.page.Page;
import jares.report.page.Page.PanelGrid;
import jares.report.page.ResultTable;
import jares.report.page.TableColumns;
import java.awt.Color;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;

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
    all.stream().map(Bands::belowNyquist).forEach(section::addTheory);
    all.stream().map(Bands::belowNyquist).forEach(section::addIntervals);
    page.figure(
        "power",
        PanelGrid.PLOTS,
        List.of(section.power, section.ratio),
        Text.format(
            "The posterior median of each band power of the field, with its 68%% and 95%% intervals. The voxel window is taken out. Past the Nyquist wave number, %.3g h/Mpc, a band has only the corners of the grid, and is left to the table.",
            posteriors.get(0).config().box().nyquist()));
    for (Bands bands : all) {
      PooledPosterior posterior = bands.posterior();
      page.export(
          posterior.file("power"),
          table(bands),
          posterior.own("the band powers in (Mpc/h)³, with k in h/Mpc"));
    }
  }

  private static Estimate overFiducial(Bands bands, Parameter band) {
    return bands.windowFree(band).times(1 / bands.posterior().fiducial(band));
  }

  private void addIntervals(Bands bands) {
    Color colour = Palette.series(bands.posterior().number());
    List<Parameter> all = bands.parameters();
    new Intervals(bands.k(), all.stream().map(bands::windowFree).toList())
        .markWithTails(power, bands.posterior().name(), colour);
    new Intervals(bands.k(), all.stream().map(band -> overFiducial(bands, band)).toList())
        .markWithTails(ratio, bands.posterior().name(), colour);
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
      addCurve(bands, "truth", XyPlot::line, posterior::trueValue, Color.BLACK);
    }
  }

  private void addCurve(
      Bands bands, String name, Style style, ToDoubleFunction<Parameter> value, Color colour) {
    if (Arrays.stream(bands.each(value)).anyMatch(Double::isFinite)) {
      String shown = inLegend.add(name) ? name : "";
      style.draw(power, shown, bands.k(), bands.each(value), colour);
      double[] ratios =
          bands.each(band -> value.applyAsDouble(band) / bands.posterior().fiducial(band));
      style.draw(ratio, shown, bands.k(), ratios, colour);
    }
  }

  private static ResultTable table(Bands bands) {
    PooledPosterior posterior = bands.posterior();
    return new TableColumns<>(bands.parameters())
        .add("bin", Parameter::index)
        .add("k", posterior::k)
        .add("k_low", band -> posterior.bins().upperEdge(band.index() - 1))
        .add("k_high", band -> posterior.bins().upperEdge(band.index()))
        .add("modes", band -> posterior.bins().modes(band.index()))
        .add("mean", band -> bands.windowFree(band).mean())
        .add("sd", band -> bands.windowFree(band).sd())
        .addQuantiles(bands::windowFree)
        .add("fiducial", posterior::fiducial)
        .add("fiducial_on_grid", band -> posterior.fiducial(band) / bands.factors()[band.index()])
        .add("truth", posterior::trueValue)
        .add("mean_on_grid", band -> posterior.estimate(band).mean())
        .add("sd_on_grid", band -> posterior.estimate(band).sd())
        .table();
  }
}
