package jares.report;

import jares.analysis.Estimate;
import jares.analysis.PooledPosterior;
import jares.analysis.Verdict;
import jares.analysis.fit.CosmologyFit;
import jares.analysis.fit.FitCautions;
import jares.analysis.fit.FitColumn;
import jares.analysis.fit.FitParameter;
import jares.analysis.fit.RangeFit;
import jares.base.Text;
import jares.base.Vectors;
import jares.grid.KBins;
import jares.plot.Palette;
import jares.plot.TrianglePlot;
import jares.plot.XyPlot;
import jares.report.page.Intervals;
import jares.report.page.Page;
import jares.report.page.Page.PanelGrid;
import jares.report.page.ResultTable;
import jares.report.page.TableColumns;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A fit's numbers, its curves, its triangle plot, and how it moves with the highest k. */
record FitSection(PooledPosterior posterior, CosmologyFit fit) {
  /** The bands that are drawn reach this many times the highest k that is fitted. */
  private static final double SHOWN = 1.5;

  /** One line that can be quoted. */
  String headline() {
    return Stream.of(
                FitParameter.F_SIGMA8,
                FitParameter.B_SIGMA8,
                FitParameter.F_NL,
                FitParameter.OMEGA_M)
            .flatMap(kind -> sampled().stream().filter(column -> column.kind() == kind))
            .map(
                column ->
                    column.label()
                        + " = "
                        + Text.withError(column.estimate().mean(), column.estimate().sd()))
            .collect(Collectors.joining(", "))
        + Text.format(" at z = %.3f", fit.depth().redshift());
  }

  /** What was fitted, and how well. */
  List<String> account() {
    RangeFit main = fit.main();
    KBins bins = posterior.bins();
    List<String> lines = new ArrayList<>();
    lines.add(
        Text.format(
            "Fitted: the %s of catalog_%d in %d %s, from k = %.3g to %.3g h/Mpc.",
            fit.chains().hasQuadrupole() ? "monopole and quadrupole" : "monopole",
            fit.chains().reference(),
            main.bins().length,
            main.bins().length == 1 ? "band" : "bands",
            bins.upperEdge(main.bins()[0] - 1),
            bins.upperEdge(main.bins()[main.bins().length - 1])));
    fit.settings()
        .redshift()
        .ifPresent(z -> lines.add("The redshift is that given with --redshift."));
    fit.linearTable()
        .ifPresent(table -> lines.add("The linear spectrum is that of " + table + "."));
    lines.add(
        main.freedom() > 0
            ? Text.format(
                "Goodness of fit: chi^2 = %.1f for %d degrees of freedom (p = %.2g).",
                main.chiSquared(), main.freedom(), main.chance())
            : "There are too few bands to judge the goodness of fit.");
    if (fit.chains().hasQuadrupole()) {
      lines.add(
          Text.format(
              "At this redshift [cosmology] and general relativity give f_sigma8 = %.3f.",
              fit.predictedGrowth()));
    }
    return lines;
  }

  List<String> cautions() {
    Stream<String> unconverged =
        Verdict.of(posterior).converged()
            ? Stream.empty()
            : Stream.of("the chains have not converged, so this fit is provisional; run them on");
    return Stream.concat(unconverged, FitCautions.of(fit).stream()).toList();
  }

  /** The box that opens a page. */
  void addHeadline(Page page) {
    List<String> cautions = cautions();
    page.verdict(
        Verdict.of(posterior).converged()
            && !(fit.main().chance() < FitCautions.POOR_FIT)
            && !FitCautions.findsNoClustering(fit),
        headline(),
        Stream.concat(
                account().stream(), cautions.stream().map(caution -> "Take care: " + caution + "."))
            .toList());
  }

  void addTo(Page page) {
    page.heading("Fit");
    page.figure(
        "fit",
        PanelGrid.PLOTS,
        fit.chains().orders().stream().map(this::curves).toList(),
        "The chain's medians and 68% intervals, and the best fit averaged over each band's modes. Neighbouring bands are correlated.");
    page.show(ParameterRow.briefTable(rows()));
    page.figure(
        "triangle",
        PanelGrid.TRIANGLE,
        List.of(
            new TrianglePlot(
                sampled().stream()
                    .map(
                        column ->
                            new TrianglePlot.Margin(column.label(), column.draws(), mark(column)))
                    .toList())),
        "The regions hold 68% and 95% of the posterior. Orange lines are "
            + (posterior.truth().isPresent() ? "the mock's truth." : "the values of [cosmology]."));
    page.figure(
        "kmax_scan",
        PanelGrid.PLOTS,
        scanned().stream().map(this::scanPlot).toList(),
        "Means and 68% intervals of fits that end at other bands. They share most of their data, so they should differ by less than their errors.");
    page.export("kmax_scan", scan(), "those fits, each with its goodness");
  }

  List<ParameterRow> rows() {
    return fit.main().columns().stream()
        .map(column -> new ParameterRow(column.name(), column.estimate(), trueValue(column)))
        .toList();
  }

  ResultTable scan() {
    TableColumns<RangeFit> columns =
        new TableColumns<>(fit.scan())
            .add("last_k", RangeFit::lastK)
            .add("bands", range -> range.bins().length);
    for (FitParameter kind : scanned()) {
      String name = fit.main().column(kind).name();
      columns.add(name, range -> range.column(kind).estimate().mean());
      columns.add(name + "_sd", range -> range.column(kind).estimate().sd());
    }
    return columns
        .add("chi2", RangeFit::chiSquared)
        .add("dof", RangeFit::freedom)
        .add("p", RangeFit::chance)
        .table();
  }

  private double trueValue(FitColumn column) {
    return posterior.truth().map(truth -> fit.trueValue(column, truth)).orElse(Double.NaN);
  }

  private List<FitColumn> sampled() {
    return fit.main().free().stream().map(fit.main()::column).toList();
  }

  private List<FitParameter> scanned() {
    return fit.main().free().stream().filter(kind -> !kind.isNuisance()).toList();
  }

  private double mark(FitColumn column) {
    if (posterior.truth().isPresent()) {
      return trueValue(column);
    }
    return switch (column.kind()) {
      case F_SIGMA8 -> fit.predictedGrowth();
      case F_NL -> 0;
      case OMEGA_M -> posterior.config().cosmology().omegaM();
      case B_SIGMA8, SIGMA_V, SHOT_NOISE, K2_TERM -> Double.NaN;
    };
  }

  private XyPlot curves(int order) {
    int[] fitted = fit.main().bins();
    XyPlot plot =
        new XyPlot(
            order == 0 ? "Monopole" : "Quadrupole", Labels.K, "k P" + order + "(k) [(Mpc/h)²]");
    addBands(plot, "fitted", order, fitted, Palette.series(0));
    int[] others =
        IntStream.of(fit.chains().binsIn(0, SHOWN * fit.main().lastK()))
            .filter(bin -> Arrays.binarySearch(fitted, bin) < 0)
            .toArray();
    if (others.length > 0) {
      addBands(plot, "not fitted", order, others, Color.GRAY);
    }
    double[] k = Vectors.pick(posterior.bins().meanK(), fitted);
    double[] best = fit.main().bestBands()[order / 2];
    Vectors.multiply(k, best, best, k.length);
    return plot.line("best fit", k, best, Palette.series(1));
  }

  private void addBands(XyPlot plot, String name, int order, int[] bins, Color colour) {
    double[] k = Vectors.pick(posterior.bins().meanK(), bins);
    List<Estimate> bands =
        IntStream.range(0, bins.length)
            .mapToObj(i -> Estimate.of(fit.chains().multipole(order, bins[i])).times(k[i]))
            .toList();
    new Intervals(k, bands).mark(plot, name, Estimate::median, colour);
  }

  private XyPlot scanPlot(FitParameter kind) {
    double[] k = fit.scan().stream().mapToDouble(RangeFit::lastK).toArray();
    FitColumn main = fit.main().column(kind);
    XyPlot plot = new XyPlot(main.name(), "k of the last band [h/Mpc]", main.label());
    new Intervals(k, fit.scan().stream().map(range -> range.column(kind).estimate()).toList())
        .mark(plot, "", Estimate::mean, Color.GRAY);
    new Intervals(new double[] {fit.main().lastK()}, List.of(main.estimate()))
        .mark(plot, "quoted", Estimate::mean, Palette.series(0));
    return plot.line("", k, Arrays.stream(k).map(any -> mark(main)).toArray(), Palette.series(1));
  }
}
