package jares.analysis.fit;

import jares.base.Vectors;
import jares.io.AtomicFile;
import jares.io.hdf5.Hdf5Content;
import jares.io.hdf5.Hdf5Reader;
import jares.io.hdf5.Hdf5Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * {@code likelihood.h5}: all that another code needs, and the settings of the fit that wrote it.
 */
public final class LikelihoodFile {
  public static final String NAME = "likelihood.h5";
  private static final String RANGE = "settings/k_range";
  private static final String FREE = "settings/free";
  private static final String ASSUMED = "settings/assumed";
  private static final String REDSHIFT = "settings/redshift";
  private static final String TABLE = "settings/linear_power";

  private LikelihoodFile() {}

  /**
   * A joint fit has a file for each survey, counted from 1, and none that could pass for the whole.
   */
  public static List<String> names(int surveys) {
    return surveys == 1
        ? List.of(NAME)
        : IntStream.rangeClosed(1, surveys).mapToObj(n -> "likelihood_" + n + ".h5").toList();
  }

  public static void write(CosmologyFit fit, Path folder) {
    List<String> names = names(fit.surveys().size());
    IntStream.range(0, names.size())
        .forEach(survey -> write(fit, survey, folder.resolve(names.get(survey))));
  }

  /** Whether the folder's fit is of several surveys. */
  public static boolean isJointIn(Path folder) {
    return Files.exists(folder.resolve(names(2).get(0)));
  }

  private static void write(CosmologyFit fit, int index, Path file) {
    FittedSurvey survey = fit.surveys().get(index);
    FitTerm term = fit.main().terms().get(index);
    BandLikelihood likelihood = term.likelihood();
    KaiserTheory theory = term.theory();
    FitSettings settings = fit.settings();
    double[][] best = theory.atNodes(fit.main().best(index));
    Hdf5Content content =
        new Hdf5Content()
            .doubles("k", theory.nodes().k())
            .matrix("weights", theory.nodes().matrix())
            .doubles("k_mean", Vectors.pick(survey.chains().model().bins().meanK(), term.bins()))
            .doubles("slopes", likelihood.variables().slopes())
            .doubles("scale", likelihood.variables().scale())
            .doubles("exponent", likelihood.variables().exponent())
            .doubles("centre", likelihood.centre())
            .matrix("whitening", likelihood.whitening())
            .doubles("effective_samples", likelihood.samples())
            .ints("catalog", fit.main().number(index, survey.chains().reference()))
            .doubles("z_eff", survey.depth().redshift())
            .doubles("shot_noise", survey.depth().shotNoise())
            .doubles(
                "linear_power",
                theory.shape().at(survey.chains().model().config().cosmology().omegaM()).power())
            .doubles("best_fit/P0", best[0])
            .doubles("best_fit/P2", best[1])
            .doubles("best_fit/log_likelihood", likelihood.logDensity(fit.main().bestBands(index)))
            .doubles(RANGE, settings.kMin(), settings.kMax())
            .text(
                FREE,
                settings.extras().stream()
                    .map(FitParameter::key)
                    .sorted()
                    .collect(Collectors.joining(",")));
    if (!settings.assumed().isEmpty()) {
      content.text(
          ASSUMED,
          settings.assumed().stream()
              .map(Assumption::key)
              .sorted()
              .collect(Collectors.joining(",")));
    }
    settings.redshift().ifPresent(z -> content.doubles(REDSHIFT, z));
    settings
        .linearPower()
        .ifPresent(
            table ->
                content.text(
                    TABLE,
                    "" + (table.equals(FitSettings.FORMULA) ? table : table.toAbsolutePath())));
    Hdf5Writer.write(file, content, AtomicFile::publish);
  }

  /** Empty if the folder holds no fit. */
  public static Optional<FitSettings> settingsIn(Path folder) {
    Path first = folder.resolve(names(isJointIn(folder) ? 2 : 1).get(0));
    if (!Files.exists(first)) {
      return Optional.empty();
    }
    try (Hdf5Reader file = Hdf5Reader.open(first)) {
      double[] range = file.doubles(RANGE, 2);
      return Optional.of(
          new FitSettings(
              range[0],
              range[1],
              FitSettings.extrasOf(
                  Stream.of(file.text(FREE).split(",")).filter(name -> !name.isEmpty()).toList()),
              Assumption.of(file.has(ASSUMED) ? List.of(file.text(ASSUMED).split(",")) : List.of()),
              file.has(REDSHIFT)
                  ? OptionalDouble.of(file.number(REDSHIFT))
                  : OptionalDouble.empty(),
              file.has(TABLE) ? Optional.of(Path.of(file.text(TABLE))) : Optional.empty()));
    }
  }
}
