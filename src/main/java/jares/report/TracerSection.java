package jares.report;

import jares.analysis.Estimate;
import jares.analysis.PooledPosterior;
import jares.analysis.StoredChain;
import jares.base.Text;
import jares.base.Vectors;
import jares.model.spectrum.Multipoles;
import jares.model.tracer.Tracer;
import jares.plot.Palette;
import jares.plot.Range;
import jares.plot.XyPlot;
import jares.report.page.Intervals;
import jares.report.page.Labels;
import jares.report.page.Page;
import jares.report.page.Page.PanelGrid;
import jares.report.page.ResultTable;
import jares.report.page.TableColumns;
import jares.store.StoredRestart;
import jares.survey.CubeNames;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How the tracers' biases change with scale, and how closely catalogues that overlap follow each
 * other.
 */
final class TracerSection {
  /** Two catalogues overlap if they share this much of the smaller one's voxels. */
  private static final double LEAST_OVERLAP = 0.05;

  private static final int MOST_PAIRS_DRAWN = 12;

  private record CataloguePair(int first, int second) {}

  private record BandBias(int catalogue, int bin, Estimate estimate) {}

  /** {@code correlation} is that of the band's monopoles. */
  private record Cross(
      CataloguePair pair, Multipoles.Band band, Estimate estimate, Estimate correlation) {}

  private final PooledPosterior posterior;
  private final Multipoles multipoles;
  private final int[] bins;

  private TracerSection(PooledPosterior posterior) {
    this.posterior = posterior;
    multipoles = posterior.folder().readMultipoles();
    bins = posterior.bins().belowNyquist();
  }

  static void addTo(Page page, List<PooledPosterior> posteriors) {
    List<PooledPosterior> general =
        posteriors.stream().filter(own -> own.config().model().tracers().any()).toList();
    if (!general.isEmpty()) {
      page.heading("Tracers");
      general.forEach(posterior -> new TracerSection(posterior).addTo(page));
    }
  }

  private void addTo(Page page) {
    List<XyPlot> panels = new ArrayList<>();
    List<BandBias> biases = new ArrayList<>();
    for (Tracer tracer : Tracer.all(posterior.config(), posterior.bins())) {
      List<BandBias> own = IntStream.of(bins).mapToObj(bin -> bias(tracer, bin)).toList();
      biases.addAll(own);
      panels.add(
          plot(
              "catalog_" + tracer.catalogue() + ": bias",
              "b(k)",
              own.stream().map(BandBias::estimate).toList(),
              "on large scales",
              posterior.estimate(tracer.bias()).median()));
    }
    List<CataloguePair> pairs = overlapping();
    List<Cross> crosses = pairs.stream().flatMap(pair -> crosses(pair).stream()).toList();
    for (CataloguePair pair : pairs.subList(0, Math.min(pairs.size(), MOST_PAIRS_DRAWN))) {
      panels.add(
          plot(
              Text.format("catalog_%d with catalog_%d", pair.first(), pair.second()),
              "correlation coefficient",
              crosses.stream()
                  .filter(own -> own.pair().equals(pair) && own.band().order() == 0)
                  .map(Cross::correlation)
                  .toList(),
              "one field",
              1));
    }
    page.figure(
        posterior.file("tracers"),
        PanelGrid.PLOTS,
        panels,
        posterior.own(
            "Posterior medians, with 68% and 95% intervals. Each free bias is relative to the reference's, and its dotted line is the bias on large scales, which is the one to quote. The correlation coefficient of two catalogues that overlap is their cross-spectrum over the root of their monopoles, all without shot noise."));
    page.export(
        posterior.file("bias"), biasTable(biases), posterior.own("each free bias in each band"));
    if (!pairs.isEmpty()) {
      page.export(
          posterior.file("cross_spectra"),
          crossTable(crosses),
          posterior.own(
              "the cross-spectra in (Mpc/h)³ of catalogues that overlap, and their correlation coefficients"));
    }
  }

  /** Against the cosmic mean, as the bias on large scales is. */
  private BandBias bias(Tracer tracer, int bin) {
    return new BandBias(
        tracer.catalogue(),
        bin,
        estimate(
            chain -> {
              double[] draws =
                  Vectors.product(
                      multipoles.biasDraws(tracer.catalogue(), bin, chain::draws),
                      chain.quoted(tracer.bias()));
              Vectors.divide(draws, chain.draws(tracer.bias()), draws, draws.length);
              return draws;
            }));
  }

  private List<Cross> crosses(CataloguePair pair) {
    Map<Integer, Estimate> correlations = new HashMap<>();
    IntStream.of(bins)
        .forEach(bin -> correlations.put(bin, estimate(chain -> correlation(pair, bin, chain))));
    return Stream.of(0, 2)
        .flatMap(order -> multipoles.bands(pair.first(), order).stream())
        .filter(band -> correlations.containsKey(band.bin()))
        .map(
            band ->
                new Cross(
                    pair,
                    band,
                    estimate(chain -> multipoles.crossDraws(band, pair.second(), chain::draws)),
                    Objects.requireNonNull(correlations.get(band.bin()))))
        .toList();
  }

  private double[] correlation(CataloguePair pair, int bin, StoredChain chain) {
    Multipoles.Band first = new Multipoles.Band(pair.first(), 0, bin);
    double[] cross = multipoles.crossDraws(first, pair.second(), chain::draws);
    double[] both =
        Vectors.product(
            multipoles.draws(first, chain::draws),
            multipoles.draws(new Multipoles.Band(pair.second(), 0, bin), chain::draws));
    // A negative own noise can outweigh a weak band.
    Arrays.setAll(cross, i -> cross[i] / Math.sqrt(Math.abs(both[i])));
    return cross;
  }

  private Estimate estimate(Function<StoredChain, double[]> draws) {
    return Estimate.of(posterior.pooled().stream().map(draws).toArray(double[][]::new));
  }

  private List<CataloguePair> overlapping() {
    int count = posterior.config().catalogues().size();
    long[][] shared = new long[count][count];
    try (StoredRestart restart = StoredRestart.open(posterior.folder().files())) {
      for (int x = 0; x < posterior.config().box().n0(); x++) {
        List<BitSet> observed = new ArrayList<>();
        for (int c = 0; c < count; c++) {
          observed.add(observed(restart.plane(new CubeNames(c).window(), x)));
          for (int d = 0; d <= c; d++) {
            shared[d][c] += observed.get(c).stream().filter(observed.get(d)::get).count();
          }
        }
      }
    }
    List<CataloguePair> pairs = new ArrayList<>();
    for (int d = 0; d < count; d++) {
      for (int c = d + 1; c < count; c++) {
        if ((double) shared[d][c]
            >= LEAST_OVERLAP * (double) Math.min(shared[c][c], shared[d][d])) {
          pairs.add(new CataloguePair(d, c));
        }
      }
    }
    return pairs;
  }

  private static BitSet observed(double[][] window) {
    BitSet voxels = new BitSet();
    int length = window[0].length;
    IntStream.range(0, window.length * length)
        .filter(at -> window[at / length][at % length] > 0)
        .forEach(voxels::set);
    return voxels;
  }

  private XyPlot plot(
      String title, String label, List<Estimate> estimates, String levelName, double level) {
    double[] k = Vectors.pick(posterior.bins().meanK(), bins);
    XyPlot plot = new XyPlot(posterior.own(title), Labels.K, label);
    return new Intervals(k, estimates)
        .markWithTails(plot, "median and 68%", Palette.series(0))
        .horizontal(levelName, Range.of(k), level, Color.BLACK);
  }

  private ResultTable biasTable(List<BandBias> biases) {
    return new TableColumns<>(biases)
        .add("catalog", BandBias::catalogue)
        .add("bin", BandBias::bin)
        .add("k", own -> posterior.bins().meanK(own.bin()))
        .add("mean", own -> own.estimate().mean())
        .add("sd", own -> own.estimate().sd())
        .addQuantiles(BandBias::estimate)
        .table();
  }

  private ResultTable crossTable(List<Cross> crosses) {
    return new TableColumns<>(crosses)
        .add("catalog", own -> own.pair().first())
        .add("other_catalog", own -> own.pair().second())
        .add("ell", own -> own.band().order())
        .add("bin", own -> own.band().bin())
        .add("k", own -> posterior.bins().meanK(own.band().bin()))
        .add("mean", own -> own.estimate().mean())
        .add("sd", own -> own.estimate().sd())
        .addQuantiles(Cross::estimate)
        .add("correlation", own -> own.correlation().mean())
        .add("correlation_sd", own -> own.correlation().sd())
        .table();
  }
}
