package jares.analysis.fit;

import jares.analysis.Estimate;
import jares.analysis.fit.bands.BandLikelihood;
import jares.analysis.fit.power.FitParameter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The posterior of the theory's parameters, given each survey's bands in one range of k. */
public final class RangeFit {
  /** A free parameter, with the ends of its prior. One that all surveys share is the first's. */
  private record Free(FitParameter kind, int survey, double low, double high) {}

  private final List<FitTerm> terms;
  private final Map<FitParameter, ToDoubleFunction<double[]>> derived;

  /** The coordinates of the walkers' places. */
  private final List<Free> walked;

  private final Walkers walkers;
  private final Walkers.Visit[][] visits;
  private final Walkers.Visit best;

  /** By kind, survey and catalogue. A column's estimate takes long, and a report asks often. */
  private final Map<List<Object>, FitColumn> known = new HashMap<>();

  /**
   * @param extras the parameters that are free beyond the theory's own
   * @param derived what follows from the first survey's point
   * @param length the draws of each walker
   * @param near a fit of the same parameters to most of the same bands
   */
  RangeFit(
      List<FitTerm> terms,
      List<FitParameter> extras,
      Map<FitParameter, ToDoubleFunction<double[]>> derived,
      int length,
      Optional<RangeFit> near) {
    this.terms = terms;
    this.derived = derived;
    walked =
        Stream.concat(terms.get(0).power().parameters().stream(), extras.stream())
            .flatMap(this::freed)
            .toList();
    walkers =
        new Walkers(
            this::visit,
            walked.stream().mapToDouble(Free::low).toArray(),
            walked.stream().mapToDouble(Free::high).toArray(),
            near.map(own -> own.walkers));
    visits = walkers.draw(length);
    best = walkers.peak();
  }

  public List<FitTerm> terms() {
    return terms;
  }

  /** The free parameters, with every catalogue's bias, and then what follows from them. */
  public List<FitColumn> columns() {
    List<FitColumn> columns = new ArrayList<>();
    for (FitColumn column : sampled()) {
      FitTerm term = terms.get(column.survey());
      for (int c = 0; c < term.measurement().numbers().size(); c++) {
        int catalogue = c;
        if (c == column.catalogue()) {
          columns.add(column);
        } else if (column.kind() == FitParameter.B_SIGMA8) {
          columns.add(
              column(
                  free(column.kind(), column.survey()),
                  c,
                  () -> new OtherBias(term, term.measurement().chains().orElseThrow(), catalogue)));
        }
      }
    }
    derived.keySet().forEach(kind -> columns.add(column(kind, 0)));
    return columns;
  }

  /** The free parameters alone. */
  public List<FitColumn> sampled() {
    return Stream.concat(
            walked.stream(), terms.get(0).power().amplitudes().stream().flatMap(this::freed))
        .sorted(Comparator.comparing(Free::kind))
        .map(own -> column(own.kind, own.survey))
        .toList();
  }

  /** For b sigma8, that of the survey's reference. */
  public FitColumn column(FitParameter kind, int survey) {
    return column(
        free(kind, survey),
        terms.get(survey).measurement().reference(),
        () -> derived.getOrDefault(kind, kind::in));
  }

  /** In the order of a column's draws. */
  public double[] minusLogPosterior() {
    return Stream.of(visits)
        .flatMap(Stream::of)
        .mapToDouble(visit -> -visit.logDensity())
        .toArray();
  }

  /** The best fit's monopoles and quadrupoles, as a survey's chain would measure them. */
  public double[][] bestBands(int survey) {
    return terms.get(survey).bands(best(survey));
  }

  /** At the best fit. Each normal prior counts as one more datum. */
  public double chiSquared() {
    return IntStream.range(0, terms.size())
            .mapToDouble(
                s ->
                    terms.get(s).likelihood().chiSquared(bestBands(s))
                        - 2 * best.draws().get(s).logPrior())
            .sum()
        - 2 * logPrior(best.place());
  }

  public int freedom() {
    long fitted = walked.stream().filter(own -> !own.kind.hasNormalPrior()).count();
    return (int) Math.max(0, terms.stream().mapToInt(FitTerm::freedom).sum() - fitted);
  }

  /**
   * For the theory of the oscillations: the root of what they take off chi^2, against a broadband
   * alone.
   */
  public double significance() {
    double gain = 0;
    for (int survey = 0; survey < terms.size(); survey++) {
      double[] point = best(survey).clone();
      point[FitParameter.WIGGLES.place()] = 0;
      gain +=
          best.draws().get(survey).logPosterior()
              - terms.get(survey).draw(point, () -> 0).logPosterior();
    }
    return Math.sqrt(Math.max(0, 2 * gain));
  }

  /** Of a larger chi^2, if the theory is right. NaN where there is no degree of freedom. */
  public double chance() {
    double samples = terms.stream().mapToDouble(term -> term.likelihood().samples()).sum();
    return freedom() > 0
        ? BandLikelihood.chanceAbove(chiSquared(), freedom(), samples)
        : Double.NaN;
  }

  /**
   * That which names a catalogue: its own, or if two surveys share one, its place among them all.
   */
  public int number(int survey, int catalogue) {
    List<List<Integer>> all = terms.stream().map(term -> term.measurement().numbers()).toList();
    List<Integer> numbers = all.stream().flatMap(List::stream).toList();
    int place = all.stream().limit(survey).mapToInt(List::size).sum() + catalogue;
    return Set.copyOf(numbers).size() == numbers.size() ? numbers.get(place) : place;
  }

  /**
   * What the parameters that all surveys share are in the cosmology that was assumed, but for f
   * sigma8.
   */
  double fiducial(FitParameter kind) {
    return derived
        .getOrDefault(kind, kind::in)
        .applyAsDouble(terms.get(0).templates().fiducialPoint());
  }

  double[] best(int survey) {
    return best.draws().get(survey).point();
  }

  private Stream<Free> freed(FitParameter kind) {
    return IntStream.range(0, kind.isShared() ? 1 : terms.size())
        .mapToObj(survey -> free(kind, survey));
  }

  private Free free(FitParameter kind, int survey) {
    double[] ends =
        kind == FitParameter.OMEGA_M
            ? terms.get(0).templates().densities()
            : new double[] {kind.low(), kind.high()};
    return new Free(kind, survey, ends[0], ends[1]);
  }

  private Walkers.Visit visit(double[] place, DoubleSupplier normals) {
    List<FitTerm.TermDraw> draws = new ArrayList<>();
    double logDensity = logPrior(place);
    double logProposal = 0;
    for (int survey = 0; survey < terms.size(); survey++) {
      double[] point = terms.get(survey).templates().fiducialPoint();
      for (int i = 0; i < place.length; i++) {
        if (walked.get(i).survey == survey || walked.get(i).kind.isShared()) {
          point[walked.get(i).kind.place()] = place[i];
        }
      }
      FitTerm.TermDraw draw = terms.get(survey).draw(point, normals);
      draws.add(draw);
      logDensity += draw.logPosterior();
      logProposal += draw.logProposal();
    }
    return new Walkers.Visit(place, draws, logDensity, logDensity - logProposal);
  }

  private double logPrior(double[] place) {
    double sum = 0;
    for (int i = 0; i < place.length; i++) {
      sum -= Math.pow(place[i] / walked.get(i).kind.sd(), 2) / 2;
    }
    return sum;
  }

  private FitColumn column(Free free, int catalogue, Supplier<ToDoubleFunction<double[]>> figure) {
    return known.computeIfAbsent(
        List.of(free, catalogue), absent -> newColumn(free, catalogue, figure.get()));
  }

  private FitColumn newColumn(Free free, int catalogue, ToDoubleFunction<double[]> figure) {
    FitParameter kind = free.kind;
    boolean isNumbered = kind == FitParameter.B_SIGMA8 || (terms.size() > 1 && !kind.isShared());
    double[][] draws =
        Stream.of(visits)
            .map(
                own ->
                    Stream.of(own)
                        .mapToDouble(
                            visit -> figure.applyAsDouble(visit.draws().get(free.survey).point()))
                        .toArray())
            .toArray(double[][]::new);
    return new FitColumn(
        kind,
        free.survey,
        catalogue,
        isNumbered ? OptionalInt.of(number(free.survey, catalogue)) : OptionalInt.empty(),
        derived.containsKey(kind) || catalogue != terms.get(free.survey).measurement().reference(),
        walked.contains(free) ? List.of(free.low, free.high) : List.of(),
        draws,
        Estimate.of(draws));
  }
}
