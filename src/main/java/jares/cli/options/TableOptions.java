package jares.cli.options;

import jares.analysis.fit.TableBands;
import jares.analysis.fit.bands.MultipoleTable;
import jares.analysis.fit.bands.SurveyDepth;
import jares.analysis.fit.power.Doppler;
import jares.base.InputException;
import jares.base.Log;
import jares.config.Config;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code jares fit} that give it multipoles from another source. */
public final class TableOptions {
  @Option(
      names = "--multipoles",
      paramLabel = "TABLE",
      description =
          "Fit these in place of a chain's: the columns k, P0 and P2, in h/Mpc and (Mpc/h)^3, with the window and the shot noise taken out.")
  private @Nullable Path multipoles;

  @Option(
      names = "--covariance",
      paramLabel = "MATRIX",
      description = "With --multipoles: their covariance as text, P0 and then P2.")
  private @Nullable Path covariance;

  @Option(
      names = "--shot-noise",
      paramLabel = "N",
      description =
          "With --multipoles: the shot noise that was taken out, in (Mpc/h)^3. It scales the priors of the stochastic terms.")
  private @Nullable Double shotNoise;

  @Option(
      names = "--mocks",
      paramLabel = "N",
      description = "With --multipoles: how many mocks gave the covariance (default: it is exact).")
  private @Nullable Integer mocks;

  @Option(
      names = "--set",
      paramLabel = "cosmology.KEY=VALUE",
      description =
          "With --multipoles: the cosmology of their distances (default: Planck 2018). May be repeated.")
  private List<String> cosmology = new ArrayList<>();

  public boolean areGiven() {
    return !cosmology.isEmpty()
        || Stream.of(multipoles, covariance, shotNoise, mocks).anyMatch(Objects::nonNull);
  }

  /** The table's name, once it has been read. */
  public String name() {
    return "" + Objects.requireNonNull(multipoles).getFileName();
  }

  public TableBands read(OptionalDouble redshift, Log log) {
    if (multipoles == null || covariance == null || shotNoise == null || redshift.isEmpty()) {
      throw new InputException(
          "a fit of multipoles from another source needs all of --multipoles, --covariance, --redshift, --shot-noise and --out");
    }
    if (!(shotNoise > 0 && Double.isFinite(shotNoise))) {
      throw new InputException(
          "--shot-noise %s: give the one that was taken out, which is about 1 / density in (Mpc/h)^3",
          shotNoise);
    }
    return new TableBands(
        MultipoleTable.read(multipoles, covariance),
        Config.cosmologyOf(cosmology, log),
        new SurveyDepth(redshift.getAsDouble(), shotNoise, Doppler.NONE),
        mocks == null ? TableBands.EXACT : mocks);
  }
}
