package jares.analysis.fit;

import jares.analysis.fit.bands.BandLikelihood;
import jares.analysis.fit.power.Theory;
import jares.cosmology.SpectrumFormula;
import jares.io.AtomicFile;
import jares.io.hdf5.Hdf5Content;
import jares.io.hdf5.Hdf5Reader;
import jares.io.hdf5.Hdf5Writer;
import jares.theory.SplitSpectrum;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * {@code likelihood.h5}: all that another code needs, and the settings of the fit that wrote it.
 */
public final class LikelihoodFile {
  public static final String STEM = "likelihood";
  private static final String RANGE = "settings/k_range";
  private static final String THEORY = "settings/theory";
  private static final String F_NL_P = "settings/f_nl_p";
  private static final String FREE = "settings/free";
  private static final String ASSUMED = "settings/assumed";
  private static final String REDSHIFT = "settings/redshift";
  private static final String TABLE = "settings/linear_power";

  private LikelihoodFile() {}

  /**
   * A joint fit has a file for each survey, counted from 1, and none that could pass for the whole.
   */
  public static List<String> names(String stem, int surveys) {
    return surveys == 1
        ? List.of(stem + ".h5")
        : IntStream.rangeClosed(1, surveys).mapToObj(n -> stem + "_" + n + ".h5").toList();
  }

  public static void write(CosmologyFit fit, Path folder) {
    List<String> names = names(STEM, fit.surveys().size());
    IntStream.range(0, names.size())
        .forEach(survey -> write(fit, survey, folder.resolve(names.get(survey))));
  }

  /** Whether the folder's fit is of several surveys. */
  public static boolean isJointIn(Path folder) {
    return Files.exists(folder.resolve(names(STEM, 2).get(0)));
  }

  private static void write(CosmologyFit fit, int index, Path file) {
    FittedSurvey survey = fit.surveys().get(index);
    FitTerm term = fit.main().terms().get(index);
    BandLikelihood likelihood = term.likelihood();

    FitSettings settings = fit.settings();
    double[][] best = term.atNodes(fit.main().best(index));
    SplitSpectrum linear = term.templates().fiducial().linear();
    double[] wide = DoubleStream.iterate(1e-4, k -> k < 20, k -> 1.01 * k).toArray();
    Hdf5Content content =
        new Hdf5Content()
            .doubles("k", term.nodes().k())
            .matrix("weights", term.nodes().matrix())
            .doubles(
                "k_mean",
                IntStream.of(term.bins()).mapToDouble(survey.measurement()::meanK).toArray())
            .doubles("slopes", likelihood.variables().slopes())
            .doubles("scale", likelihood.variables().scale())
            .doubles("exponent", likelihood.variables().exponent())
            .doubles("centre", likelihood.centre())
            .matrix("whitening", likelihood.whitening())
            .doubles("effective_samples", likelihood.samples())
            .ints("catalog", fit.main().number(index, survey.measurement().reference()))
            .doubles("z_eff", survey.depth().redshift())
            .doubles("shot_noise", survey.depth().shotNoise())
            .doubles(
                "linear_power", Arrays.stream(term.nodes().k()).map(linear.whole()::at).toArray())
            .doubles("sigma8", survey.galaxies().sigma8())
            .doubles("sound_horizon", term.templates().fiducial().distances().soundHorizon())
            .doubles("template/k", wide)
            .doubles("template/power", Arrays.stream(wide).map(linear.whole()::at).toArray())
            .doubles("template/smooth", Arrays.stream(wide).map(linear.smooth()::at).toArray())
            .doubles("best_fit/P0", best[0])
            .doubles("best_fit/P2", best[1])
            .doubles("best_fit/log_likelihood", likelihood.logDensity(fit.main().bestBands(index)))
            .doubles(RANGE, settings.kMin().orElse(Double.NaN), settings.kMax().orElse(Double.NaN))
            .text(THEORY, settings.theory().map(Theory::key).orElse(""))
            .doubles(F_NL_P, settings.fNlP())
            .text(FREE, joined(settings.extras()))
            .text(ASSUMED, joined(settings.assumed()));
    settings.redshift().ifPresent(z -> content.doubles(REDSHIFT, z));
    settings
        .linearPower()
        .ifPresent(
            table ->
                content.text(
                    TABLE,
                    ""
                        + (SpectrumFormula.named("" + table).isPresent()
                            ? table
                            : table.toAbsolutePath())));
    Hdf5Writer.write(file, content, AtomicFile::publish);
  }

  /** Empty if the folder holds no fit. */
  public static Optional<FitSettings> settingsIn(Path folder) {
    Path first = folder.resolve(names(STEM, isJointIn(folder) ? 2 : 1).get(0));
    if (!Files.exists(first)) {
      return Optional.empty();
    }
    try (Hdf5Reader file = Hdf5Reader.open(first)) {
      double[] range = file.doubles(RANGE, 2);
      return Optional.of(
          new FitSettings(
              // A fit of release 2.0 names no theory, and was linear.
              Optional.of(file.has(THEORY) ? file.text(THEORY) : Theory.LINEAR.key())
                  .filter(key -> !key.isEmpty())
                  .map(Theory::named),
              DoubleStream.of(range[0]).filter(Double::isFinite).findAny(),
              DoubleStream.of(range[1]).filter(Double::isFinite).findAny(),
              Extra.of(names(file, FREE)),
              Assumption.of(names(file, ASSUMED)),
              file.has(F_NL_P) ? file.number(F_NL_P) : FitSettings.USUAL.fNlP(),
              file.has(REDSHIFT)
                  ? OptionalDouble.of(file.number(REDSHIFT))
                  : OptionalDouble.empty(),
              file.has(TABLE) ? Optional.of(Path.of(file.text(TABLE))) : Optional.empty()));
    }
  }

  private static String joined(Set<? extends Enum<?>> chosen) {
    return chosen.stream()
        .map(own -> own.name().toLowerCase(Locale.ROOT))
        .sorted()
        .collect(Collectors.joining(","));
  }

  private static List<String> names(Hdf5Reader file, String dataset) {
    return file.has(dataset)
        ? Stream.of(file.text(dataset).split(",")).filter(name -> !name.isEmpty()).toList()
        : List.of();
  }
}
