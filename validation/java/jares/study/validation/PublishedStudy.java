package jares.study.validation;

import jares.analysis.Estimate;
import jares.analysis.fit.CosmologyFit;
import jares.analysis.fit.Extra;
import jares.analysis.fit.FitColumn;
import jares.analysis.fit.FitSettings;
import jares.analysis.fit.TableBands;
import jares.analysis.fit.bands.MultipoleTable;
import jares.analysis.fit.bands.SurveyDepth;
import jares.analysis.fit.power.Doppler;
import jares.analysis.fit.power.FitParameter;
import jares.analysis.fit.power.Theory;
import jares.base.InputException;
import jares.base.Log;
import jares.base.Text;
import jares.config.Config;
import jares.cosmology.CosmologicalParameters;
import jares.io.formats.NumericTable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.StandardDeviation;
import org.hipparchus.analysis.interpolation.SplineInterpolator;
import org.hipparchus.analysis.polynomials.PolynomialSplineFunction;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.stat.correlation.Covariance;

/** Whether the fit's theories find what is known of multipoles that others have measured. */
public final class PublishedStudy {
  private static final double LARGEST_PULL = 0.5;
  private static final double ABACUS_GROWTH = 0.454;
  private static final double LARGEST_ABACUS_SD = 0.02;

  /** The Abacus covariance is that of the mean of so many boxes. */
  private static final int BOXES = 25;

  private static final double WRONG = 1.03;
  private static final double SCATTER_TOLERANCE = 0.15;

  /** What desilike's model of the oscillations found in BOSS North. */
  private static final Map<FitParameter, double[]> DESILIKE =
      Map.of(
          FitParameter.ALPHA_ISO,
          new double[] {0.976, 0.014},
          FitParameter.ALPHA_AP,
          new double[] {0.951, 0.048});

  /** That of both caps, by Alam et al. (2017). */
  private static final double BOSS_GROWTH = 0.419;

  private static final List<FitParameter> JUDGED =
      List.of(FitParameter.F_SIGMA8, FitParameter.ALPHA_ISO, FitParameter.ALPHA_AP);

  private final Scorecard card = new Scorecard();

  private PublishedStudy() {}

  /**
   * All of {@code mocks} give the covariance, and the first {@code count} are fitted. Returns
   * whether it passed.
   */
  public static boolean run(Path data, List<Path> mocks, int count, Path folder, Log log) {
    if (count < 2 || count > mocks.size()) {
      throw new InputException("--mocks %d: give 2 to %d", count, mocks.size());
    }
    PublishedStudy study = new PublishedStudy();
    study.abacus(data.resolve("abacus"));
    study.boss(data.resolve("boss_multipoles/pk_boss_ngc_z3_fkp.txt"), mocks, count, log);
    new Findings(
            "The Abacus mean with the errors of one box, BOSS North at z = 0.61, and "
                + count
                + " of its Patchy mocks.",
            study.card.table())
        .write(folder, log);
    return study.card.passed();
  }

  private void abacus(Path folder) {
    MultipoleTable mean =
        MultipoleTable.read(
            folder.resolve("abacus_cubic_LRG_mean_ell02_data.txt"),
            folder.resolve("abacus_cubic_LRG_covariance_V25.txt"));
    Function<double[][], TableBands> box =
        multipoles ->
            new TableBands(
                new MultipoleTable(mean.k(), multipoles, mean.covariance().scalarMultiply(BOXES)),
                cosmology("omega_m=0.31519 omega_b=0.049302 h100=0.6736 n_s=0.9649 sigma8=0.8114"),
                new SurveyDepth(0.8, 1000, Doppler.NONE),
                TableBands.EXACT);
    Estimate growth =
        estimate(
            new CosmologyFit(box.apply(mean.multipoles()), FitSettings.USUAL),
            FitParameter.F_SIGMA8);
    judge("Abacus", FitParameter.F_SIGMA8, growth, ABACUS_GROWTH, LARGEST_PULL * growth.sd());
    card.judge(
        "Abacus",
        "its sd",
        growth.sd(),
        "at most " + LARGEST_ABACUS_SD,
        growth.sd() <= LARGEST_ABACUS_SD);
    for (double[] wrong : new double[][] {{WRONG, 1}, {1, WRONG}}) {
      CosmologyFit fit =
          new CosmologyFit(
              box.apply(dilated(mean, wrong[0], wrong[1])), withAlphas(Theory.ONE_LOOP));
      double[] truths = {
        ABACUS_GROWTH, Math.cbrt(wrong[0] * wrong[1] * wrong[1]), wrong[0] / wrong[1]
      };
      for (int i = 0; i < truths.length; i++) {
        Estimate found = estimate(fit, JUDGED.get(i));
        judge(
            "Abacus, 3% off " + (wrong[0] > 1 ? "along" : "across"),
            JUDGED.get(i),
            found,
            truths[i],
            LARGEST_PULL * found.sd());
      }
    }
  }

  private void boss(Path file, List<Path> mocks, int count, Log log) {
    List<double[][]> all = mocks.stream().map(PublishedStudy::multipoles).toList();
    RealMatrix covariance =
        new Covariance(
                all.stream()
                    .map(own -> Stream.of(own).flatMapToDouble(Arrays::stream).toArray())
                    .toArray(double[][]::new))
            .getCovarianceMatrix();
    double[] k = NumericTable.read(file, 3).column(0);
    Function<double[][], TableBands> survey =
        multipoles ->
            new TableBands(
                new MultipoleTable(k, multipoles, covariance),
                cosmology("omega_m=0.31 omega_b=0.04814 h100=0.676"),
                new SurveyDepth(0.61, 5000, Doppler.NONE),
                mocks.size());
    for (Theory theory : List.of(Theory.ONE_LOOP, Theory.BAO)) {
      CosmologyFit real = new CosmologyFit(survey.apply(multipoles(file)), withAlphas(theory));
      String label = "BOSS, " + theory.key();
      log.info("Mocks of " + label + ":");
      List<Map<FitParameter, Estimate>> fits =
          all.stream()
              .limit(count)
              .map(own -> estimates(CosmologyFit.brief(survey.apply(own), withAlphas(theory))))
              .toList();
      estimates(real)
          .forEach(
              (kind, found) -> {
                double[] known =
                    DESILIKE.getOrDefault(kind, new double[] {BOSS_GROWTH, 2 * found.sd()});
                if (theory == Theory.BAO || kind == FitParameter.F_SIGMA8) {
                  judge(label, kind, found, known[0], LARGEST_PULL * known[1]);
                } else {
                  card.note(label, kind.key(), found.mean());
                  card.note(label, "sd of " + kind.key(), found.sd());
                }
                judgeScatter(
                    "Patchy, " + theory.key(),
                    kind,
                    fits.stream().map(own -> Objects.requireNonNull(own.get(kind))).toList());
              });
    }
  }

  private void judge(
      String label, FitParameter kind, Estimate found, double known, double tolerance) {
    card.judge(
        label,
        kind.key(),
        found.mean(),
        Text.format("%.4f within %.4f", known, tolerance),
        Math.abs(found.mean() - known) <= tolerance);
    card.note(label, "sd of " + kind.key(), found.sd());
  }

  private void judgeScatter(String label, FitParameter kind, List<Estimate> found) {
    double[] means = found.stream().mapToDouble(Estimate::mean).toArray();
    double sd = Findings.rms(found.stream().mapToDouble(Estimate::sd).toArray());
    double ratio = StandardDeviation.of(means).getAsDouble() / sd;
    card.note(label, "mean " + kind.key(), Mean.of(means).getAsDouble());
    card.note(label, "rms of its sd", sd);
    card.judge(
        label,
        "its scatter over that",
        ratio,
        "1 within " + SCATTER_TOLERANCE,
        Math.abs(ratio - 1) <= SCATTER_TOLERANCE);
  }

  /**
   * The multipoles that are measured if true lengths are so many times those assumed. The table has
   * no P4, which is taken as 0.
   */
  private static double[][] dilated(MultipoleTable table, double along, double across) {
    double[] k = table.k();
    List<PolynomialSplineFunction> splines =
        Stream.of(table.multipoles())
            .map(order -> new SplineInterpolator().interpolate(k, order))
            .toList();
    double[][] dilated = new double[2][k.length];
    int steps = 200;
    for (int i = 0; i < steps * k.length; i++) {
      double mu = (i % steps + 0.5) / steps;
      double stretch = Math.hypot(mu / along, Math.sqrt(1 - mu * mu) / across);
      double at = Math.max(k[0], Math.min(k[k.length - 1], k[i / steps] * stretch));
      double power =
          (splines.get(0).value(at)
                  + splines.get(1).value(at) * (1.5 * Math.pow(mu / (along * stretch), 2) - 0.5))
              / (along * across * across * steps);
      dilated[0][i / steps] += power;
      dilated[1][i / steps] += 2.5 * (3 * mu * mu - 1) * power;
    }
    return dilated;
  }

  private static double[][] multipoles(Path file) {
    NumericTable table = NumericTable.read(file, 3);
    return new double[][] {table.column(1), table.column(2)};
  }

  private static CosmologicalParameters cosmology(String keys) {
    return Config.cosmologyOf(
        Stream.of(keys.split(" ")).map(key -> "cosmology." + key).toList(), Log.SILENT);
  }

  private static FitSettings withAlphas(Theory theory) {
    return new FitSettings(
        Optional.of(theory),
        OptionalDouble.empty(),
        OptionalDouble.empty(),
        Set.of(Extra.ALPHA),
        Set.of(),
        1,
        OptionalDouble.empty(),
        Optional.empty());
  }

  private static Map<FitParameter, Estimate> estimates(CosmologyFit fit) {
    return new EnumMap<>(
        fit.main().sampled().stream()
            .filter(column -> JUDGED.contains(column.kind()))
            .collect(Collectors.toMap(FitColumn::kind, FitColumn::estimate)));
  }

  private static Estimate estimate(CosmologyFit fit, FitParameter kind) {
    return fit.main().column(kind, 0).estimate();
  }
}
