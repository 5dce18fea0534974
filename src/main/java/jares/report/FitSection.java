package jares.report;

import jares.analysis.Estimate;
import jares.analysis.PooledPosterior;
import jares.analysis.Verdict;
import jares.analysis.fit.BandDraws;
import jares.analysis.fit.CosmologyFit;
import jares.analysis.fit.FitCautions;
import jares.analysis.fit.FitColumn;
import jares.analysis.fit.FitParameter;
import jares.analysis.fit.FitTerm;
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
record FitSection(List<PooledPosterior> posteriors, CosmologyFit fit) {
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
                    label(column)
                        + " = "
                        + Text.withError(column.estimate().mean(), column.estimate().sd()))
            .collect(Collectors.joining(", "))
        + Text.format(" at z = %.3f", fit.redshift());
  }

  /** What was fitted, and how well. */
  List<String> account() {
    RangeFit main = fit.main();
    List<String> lines = new ArrayList<>();
    IntStream.range(0, posteriors.size()).forEach(survey -> lines.add(fitted(survey)));
    fit.settings()
        .redshift()
        .ifPresent(z -> lines.add("The redshift is that given with --redshift."));
    fit.surveys().stream()
        .flatMap(survey -> survey.linearTable().stream())
        .distinct()
        .forEach(table -> lines.add("The linear spectrum is that of " + table + "."));
    lines.add(
        main.freedom() > 0
            ? Text.format(
                "Goodness of fit: chi^2 = %.1f for %d degrees of freedom (p = %.2g).",
                main.chiSquared(), main.freedom(), main.chance())
            : "There are too few bands to judge the goodness of fit.");
    if (fit.surveys().get(0).chains().hasQuadrupole()) {
      lines.add(
          Text.format(
              "At this redshift [cosmology] and general relativity give f_sigma8 = %.3f.",
              fit.predictedGrowth()));
    }
    return lines;
  }

  List<String> cautions() {
    Stream<String> unconverged =
        hasConverged()
            ? Stream.empty()
            : Stream.of("the chains have not converged, so this fit is provisional; run them on");
    return Stream.concat(unconverged, FitCautions.of(fit).stream()).toList();
  }

  /** The box that opens a page. */
  void addHeadline(Page page) {
    List<String> cautions = cautions();
    page.verdict(
        hasConverged()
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
        IntStream.range(0, posteriors.size())
            .boxed()
            .flatMap(
                survey ->
                    fit.surveys().get(survey).chains().orders().stream()
                        .map(order -> curves(survey, order)))
            .toList(),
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
                            new TrianglePlot.Margin(label(column), column.draws(), mark(column)))
                    .toList())),
        "The regions hold 68% and 95% of the posterior. Orange lines are "
            + (isMock() ? "the mock's truth." : "the values of [cosmology]."));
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
            .add("last_k", FitSection::lastK)
            .add(
                "bands",
                range -> range.terms().stream().mapToInt(term -> term.bins().length).sum());
    for (FitColumn column : scanned()) {
      columns.add(column.name(), range -> estimate(range, column).mean());
      columns.add(column.name() + "_sd", range -> estimate(range, column).sd());
    }
    return columns
        .add("chi2", RangeFit::chiSquared)
        .add("dof", RangeFit::freedom)
        .add("p", RangeFit::chance)
        .table();
  }

  private double trueValue(FitColumn column) {
    return posteriors
        .get(column.survey())
        .truth()
        .map(truth -> fit.surveys().get(column.survey()).trueValue(column, truth))
        .orElse(Double.NaN);
  }

  private String fitted(int survey) {
    FitTerm term = fit.main().terms().get(survey);
    int[] fitted = term.bins();
    KBins bins = posteriors.get(survey).bins();
    int reference = term.chains().reference();
    return Text.format(
        "Fitted: the %s of catalog_%d%s in %d %s, from k = %.3g to %.3g h/Mpc.",
        term.chains().hasQuadrupole() ? "monopole and quadrupole" : "monopole",
        reference,
        posteriors.size() == 1
            ? ""
            : Text.format(
                " of %s, whose parameters end in _%d,",
                posteriors.get(survey).name(), fit.main().number(survey, reference)),
        fitted.length,
        fitted.length == 1 ? "band" : "bands",
        bins.upperEdge(fitted[0] - 1),
        bins.upperEdge(fitted[fitted.length - 1]));
  }

  private boolean hasConverged() {
    return posteriors.stream().allMatch(own -> Verdict.of(own).converged());
  }

  private boolean isMock() {
    return posteriors.stream().allMatch(own -> own.truth().isPresent());
  }

  private String label(FitColumn column) {
    return posteriors.size() > 1 && column.number().isPresent()
        ? column.label() + " (" + column.number().getAsInt() + ")"
        : column.label();
  }

  private static Estimate estimate(RangeFit range, FitColumn like) {
    return range.column(like.kind(), like.survey()).estimate();
  }

  private static double lastK(RangeFit range) {
    return range.terms().get(0).lastK();
  }

  private List<FitColumn> sampled() {
    return fit.main().sampled();
  }

  private List<FitColumn> scanned() {
    return sampled().stream().filter(column -> !column.kind().isNuisance()).toList();
  }

  private double mark(FitColumn column) {
    if (isMock()) {
      return trueValue(column);
    }
    return switch (column.kind()) {
      case F_SIGMA8 -> fit.predictedGrowth();
      case F_NL -> 0;
      case OMEGA_M -> posteriors.get(0).config().cosmology().omegaM();
      case B_SIGMA8, SIGMA_V, SHOT_NOISE, K2_TERM -> Double.NaN;
    };
  }

  private XyPlot curves(int survey, int order) {
    FitTerm term = fit.main().terms().get(survey);
    BandDraws chains = term.chains();
    int[] fitted = term.bins();
    XyPlot plot =
        new XyPlot(
            posteriors.get(survey).own(order == 0 ? "Monopole" : "Quadrupole"),
            Labels.K,
            "k P" + order + "(k) [(Mpc/h)²]");
    addBands(plot, "fitted", chains, order, fitted, Palette.series(0));
    int[] others =
        IntStream.of(chains.binsIn(0, SHOWN * term.lastK()))
            .filter(bin -> Arrays.binarySearch(fitted, bin) < 0)
            .toArray();
    if (others.length > 0) {
      addBands(plot, "not fitted", chains, order, others, Color.GRAY);
    }
    double[] k = Vectors.pick(chains.model().bins().meanK(), fitted);
    double[] best = fit.main().bestBands(survey)[order / 2];
    Vectors.multiply(k, best, best, k.length);
    return plot.line("best fit", k, best, Palette.series(1));
  }

  private static void addBands(
      XyPlot plot, String name, BandDraws chains, int order, int[] bins, Color colour) {
    double[] k = Vectors.pick(chains.model().bins().meanK(), bins);
    List<Estimate> bands =
        IntStream.range(0, bins.length)
            .mapToObj(i -> Estimate.of(chains.multipole(order, bins[i])).times(k[i]))
            .toList();
    new Intervals(k, bands).mark(plot, name, Estimate::median, colour);
  }

  private XyPlot scanPlot(FitColumn main) {
    double[] k = fit.scan().stream().mapToDouble(FitSection::lastK).toArray();
    XyPlot plot = new XyPlot(main.name(), "k of the last band [h/Mpc]", main.label());
    new Intervals(k, fit.scan().stream().map(range -> estimate(range, main)).toList())
        .mark(plot, "", Estimate::mean, Color.GRAY);
    new Intervals(new double[] {lastK(fit.main())}, List.of(main.estimate()))
        .mark(plot, "quoted", Estimate::mean, Palette.series(0));
    return plot.line("", k, Arrays.stream(k).map(any -> mark(main)).toArray(), Palette.series(1));
  }
}
