package jares.analysis.fit;

import jares.analysis.PooledPosterior;
import jares.analysis.Truth;
import jares.analysis.fit.bands.BandDraws;
import jares.analysis.fit.bands.SurveyDepth;
import jares.analysis.fit.power.DistanceScale;
import jares.analysis.fit.power.FitParameter;
import jares.analysis.fit.power.Theory;
import jares.config.Config;
import jares.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A fit of one survey, or of several independent ones at one redshift: over the range of k that was
 * asked for, and over others.
 */
public final class CosmologyFit {
  /** The scan goes from this share of the highest k to that. */
  static final double SCAN_TO = 1.5;

  private static final double SCAN_FROM = 0.45;

  private static final int LENGTH = 300;
  private static final int SCAN_LENGTH = 60;
  private static final int MOST_IN_SCAN = 6;

  private final List<FittedSurvey> surveys;
  private final FitSettings settings;
  private final RangeFit main;
  private final List<RangeFit> scan = new ArrayList<>();

  /** That of one survey. It refuses chains that cannot be fitted, or not yet. */
  public CosmologyFit(BandDraws chains, SurveyDepth.WindowPlanes windows, FitSettings settings) {
    this(
        List.of(new FittedSurvey(new ChainBands(chains, windows, settings), settings)),
        settings,
        LENGTH);
  }

  /** That of multipoles from any source. */
  public CosmologyFit(TableBands table, FitSettings settings) {
    this(List.of(new FittedSurvey(table, settings)), settings, LENGTH);
  }

  /** The same from fewer draws, which leave a noise of about 0.06 sd in each mean. */
  public static CosmologyFit brief(TableBands table, FitSettings settings) {
    return new CosmologyFit(List.of(new FittedSurvey(table, settings)), settings, SCAN_LENGTH);
  }

  private CosmologyFit(List<FittedSurvey> surveys, FitSettings settings, int length) {
    this.surveys = surveys;
    this.settings = settings;
    main = fit(surveys.stream().map(FittedSurvey::term).toList(), length, Optional.empty());
  }

  /** It also refuses problems that cannot be fitted together. */
  public static CosmologyFit of(List<PooledPosterior> posteriors, FitSettings settings) {
    JointRules.requireIndependent(posteriors);
    List<FittedSurvey> surveys =
        posteriors.stream().map(own -> FittedSurvey.of(own, settings)).toList();
    JointRules.requireOneEpoch(posteriors, surveys);
    return new CosmologyFit(surveys, settings, LENGTH);
  }

  public List<FittedSurvey> surveys() {
    return surveys;
  }

  public FitSettings settings() {
    return settings;
  }

  public Theory theory() {
    return surveys.get(0).theory();
  }

  public RangeFit main() {
    return main;
  }

  /** The effective one, or that which was given. */
  public double redshift() {
    return mean(survey -> survey.depth().redshift());
  }

  /** What the cosmology that was assumed predicts of a parameter; NaN for one of the galaxies. */
  public double predicted(FitParameter kind) {
    if (kind == FitParameter.F_SIGMA8) {
      return mean(FittedSurvey::predictedGrowth);
    }
    return kind.isShared() ? main.fiducial(kind) : Double.NaN;
  }

  /** What a mock was drawn from, in linear theory; NaN where that is not known. */
  public double trueValue(FitColumn column, Truth truth) {
    FittedSurvey survey = surveys.get(column.survey());
    Model model = survey.measurement().chains().orElseThrow().model();
    Config config = model.config();
    if (config.model().powerTable().isPresent()) {
      return Double.NaN;
    }
    double amplitude =
        config.model().lightCone() ? survey.galaxies().sigma8() : config.cosmology().sigma8();
    double rate = truth.growthRate(model);
    double averaged = truth.parameters().catalogues().get(column.catalogue()).bias();
    return switch (column.kind()) {
      case F_SIGMA8 -> rate * amplitude;
      case B_SIGMA8 ->
          amplitude
              * (config.model().redshiftSpace()
                  ? averaged - rate / 3
                  : Math.sqrt(averaged * averaged + 4 * rate * rate / 45));
      default -> predicted(column.kind());
    };
  }

  /**
   * Fits that end at other bands of the first survey, where the chains are long enough, with the
   * main one among them.
   */
  public List<RangeFit> scan() {
    if (scan.isEmpty()) {
      FitTerm lead = main.terms().get(0);
      MeasuredBands measurement = lead.measurement();
      int[] all = surveys.get(0).scannedBins();
      int first =
          Math.max(
              2,
              1
                  + (int)
                      IntStream.of(all)
                          .filter(bin -> measurement.meanK(bin) <= SCAN_FROM * lead.lastK())
                          .count());
      int stride = Math.max(1, (all.length - first + MOST_IN_SCAN) / MOST_IN_SCAN);
      for (int count = 1; count <= all.length; count++) {
        if (count == lead.bins().length) {
          scan.add(main);
        } else if (count >= first && (count - lead.bins().length) % stride == 0) {
          double kMax = measurement.upperEdge(all[count - 1]);
          List<FitTerm> terms =
              surveys.stream().flatMap(own -> own.termUpTo(kMax).stream()).toList();
          if (terms.size() == surveys.size()) {
            scan.add(fit(terms, SCAN_LENGTH, Optional.of(main)));
          }
        }
      }
    }
    return List.copyOf(scan);
  }

  private RangeFit fit(List<FitTerm> terms, int length, Optional<RangeFit> near) {
    MeasuredBands first = surveys.get(0).measurement();
    List<FitParameter> extras =
        Stream.of(Extra.values())
            .filter(settings::frees)
            .flatMap(
                extra ->
                    switch (extra) {
                      case F_NL -> Stream.of(FitParameter.F_NL);
                      case OMEGA_M -> Stream.of(FitParameter.OMEGA_M);
                      case ALPHA ->
                          Stream.of(FitParameter.ALPHA_ISO, FitParameter.ALPHA_AP)
                              .limit(first.orders().size());
                    })
            .toList();
    return new RangeFit(
        terms,
        extras,
        settings.frees(Extra.ALPHA)
            ? DistanceScale.of(first.cosmology(), redshift()).derived(first.hasQuadrupole())
            : Map.of(),
        length,
        near);
  }

  /** Offsets from the first keep a value that all surveys share exact. */
  private double mean(ToDoubleFunction<FittedSurvey> figure) {
    double first = figure.applyAsDouble(surveys.get(0));
    return first
        + surveys.stream()
                .mapToDouble(own -> own.weight() * (figure.applyAsDouble(own) - first))
                .sum()
            / surveys.stream().mapToDouble(FittedSurvey::weight).sum();
  }
}
