package jares.report;

import jares.analysis.Bands;
import jares.analysis.PooledPosterior;
import jares.analysis.StoredChain;
import jares.diagnostics.Autocorrelation;
import jares.model.parameter.BandPowers;
import jares.model.parameter.Parameter;
import jares.plot.ColourScale;
import jares.plot.Palette;
import jares.plot.Range;
import jares.plot.XyPlot;
import jares.report.page.Labels;
import jares.report.page.Page;
import jares.report.page.Page.PanelGrid;
import jares.report.page.ResultTable;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** How the chains forget their start, and how fast they move after that. */
final class MixingSection {
  private static final int BURN_IN_CURVES = 50;
  private static final int LAGS = 100;

  private MixingSection() {}

  static void addTo(Page page, List<PooledPosterior> posteriors) {
    page.heading("Burn-in and mixing");
    List<XyPlot> starts = new ArrayList<>();
    for (PooledPosterior posterior : posteriors) {
      posterior.runs().stream()
          .filter(run -> run.table().samples() > 0)
          .forEach(run -> starts.add(burnIn(Bands.of(posterior), run)));
    }
    XyPlot.shareY(starts);
    page.figure(
        "burn_in",
        PanelGrid.PLOTS,
        starts,
        "Spectra through the burn-in, coloured by step. Every step's numbers are in the run's chain.txt.");
    for (PooledPosterior posterior : posteriors) {
      if (posterior.kept() > 0 && !posterior.sampled(BandPowers.KIND).isEmpty()) {
        addAutocorrelation(page, posterior);
      }
      Traces.addTo(page, posterior);
    }
  }

  private static XyPlot burnIn(Bands bands, StoredChain run) {
    int steps = Math.min(run.table().samples(), Math.max(run.firstKept(), BURN_IN_CURVES));
    ColourScale scale = new ColourScale("step", Palette.SEQUENTIAL, new Range(0, steps));
    XyPlot plot = new XyPlot(run.name(), Labels.K, Labels.POWER).logX().logY().colourBar(scale);
    double[][] powers =
        bands.parameters().stream()
            .map(band -> run.table().values(band, 0))
            .toArray(double[][]::new);
    IntStream.range(0, BURN_IN_CURVES)
        .map(
            curve ->
                (int)
                    (steps * Math.pow((double) curve / BURN_IN_CURVES, 2))) // Most change is early.
        .distinct()
        .forEach(
            step ->
                plot.line(
                    "",
                    bands.k(),
                    Arrays.stream(powers).mapToDouble(p -> p[step]).toArray(),
                    scale.colour(step)));
    return plot.dashed("fiducial", bands.k(), bands.each(bands.posterior()::fiducial), Color.BLACK);
  }

  private static void addAutocorrelation(Page page, PooledPosterior posterior) {
    Bands bands = Bands.of(posterior);
    double[] times = bands.each(band -> posterior.estimate(band).mixing().autocorrelationTime());
    int shortest = posterior.pooled().stream().mapToInt(StoredChain::kept).min().orElseThrow();
    int reach = (int) Math.min(shortest / 2.0, 10 + 3 * Range.of(times).high());
    int[] lags = IntStream.rangeClosed(0, LAGS).map(i -> i * reach / LAGS).distinct().toArray();
    ColourScale scale = new ColourScale(Labels.K, Palette.SEQUENTIAL, Range.of(bands.k()));
    XyPlot curves =
        new XyPlot(posterior.own("autocorrelation of P(k)"), "lag [steps]", "correlation")
            .colourBar(scale);
    ResultTable table = new ResultTable("bin", "k", "lag", "correlation");
    for (Parameter band : bands.parameters()) {
      double[] rho = autocorrelation(posterior, band, lags);
      curves.line(
          "", Arrays.stream(lags).asDoubleStream().toArray(), rho, scale.colour(posterior.k(band)));
      for (int i = 0; i < lags.length; i++) {
        table.add(band.index(), posterior.k(band), lags[i], rho[i]);
      }
    }
    XyPlot time =
        new XyPlot(
                posterior.own("steps for one effective sample"),
                Labels.K,
                "autocorrelation time [steps]")
            .logX()
            .yRange(new Range(0, Range.of(times).high()))
            .points("", bands.k(), times, Palette.series(posterior.number()));
    page.figure(
        posterior.file("autocorrelation"),
        PanelGrid.PLOTS,
        List.of(curves, time),
        "The autocorrelation of each band power after the burn-in, and its integral.");
    page.export(posterior.file("autocorrelation"), table, "the curves' values");
  }

  /** The mean over the chains. */
  private static double[] autocorrelation(PooledPosterior posterior, Parameter band, int[] lags) {
    List<double[]> each =
        posterior.pooled().stream().map(run -> Autocorrelation.of(run.draws(band))).toList();
    return Arrays.stream(lags)
        .mapToDouble(lag -> each.stream().mapToDouble(rho -> rho[lag]).average().orElseThrow())
        .toArray();
  }
}
