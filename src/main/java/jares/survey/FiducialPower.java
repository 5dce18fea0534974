package jares.survey;

import jares.base.InputException;
import jares.base.Log;
import jares.config.Config;
import jares.config.ModelSettings;
import jares.cosmology.CosmologicalParameters;
import jares.cosmology.PowerSpectrum;
import jares.cosmology.SpectrumShape;
import jares.cosmology.SpectrumTable;
import java.nio.file.Path;

/** The spectrum that centres the prior, starts the chain and makes mocks. */
public final class FiducialPower {
  /** Room for a non-linear table, but not for one without its factors of h. */
  private static final double SIGMA8_TOLERANCE = 0.15;

  /** No redshift or bias moves sigma8 by this factor. A convention with (2 pi)^3 moves it by 16. */
  private static final double ABSURD_SIGMA8 = 10;

  private FiducialPower() {}

  /** Reads the configured spectrum, and says what it is. */
  public static PowerSpectrum of(Config config, Log log) {
    ModelSettings model = config.model();
    if (model.priorModes() == 0) {
      log.warn(
          "[model] power_prior_modes = 0 is the Jeffreys prior, under which the posterior of a masked survey is improper: a poorly measured band power can sink to 0 and stay there. The default is 2");
    }
    if (model.powerTable().isPresent()) {
      return table(model.powerTable().get(), config, log);
    }
    log.info(
        "Fiducial spectrum: %s, sigma8 %.4f",
        model.formula().description(), config.cosmology().sigma8());
    return model.formula().of(config.cosmology());
  }

  private static SpectrumTable table(Path file, Config config, Log log) {
    CosmologicalParameters cosmology = config.cosmology();
    SpectrumTable table = SpectrumTable.read(file, cosmology.h());
    SpectrumShape.requirePower(table, cosmology);
    double expectedSigma8 = cosmology.sigma8();
    boolean spansSigma8 = table.lowestK() <= 0.02 && table.highestK() >= 0.5;
    log.info(
        "Fiducial spectrum: %s, k from %.3g to %.3g h/Mpc, sigma8 %.4f%s",
        file,
        table.lowestK(),
        table.highestK(),
        table.sigma8(),
        spansSigma8 ? "" : " from that range alone");
    double ratio = spansSigma8 ? table.sigma8() / expectedSigma8 : 1;
    if (Math.max(ratio, 1 / ratio) > ABSURD_SIGMA8 && !config.system().testMode()) {
      throw new InputException(
          "%s has sigma8 = %.4g, but [cosmology] says %.4g. Give P(k) itself in (Mpc/h)^3, and not its logarithm, a dimensionless spectrum, or one over (2 pi)^3. If the table is meant, give its sigma8 in [cosmology]",
          file, table.sigma8(), expectedSigma8);
    }
    if (Math.abs(ratio - 1) > SIGMA8_TOLERANCE) {
      log.warn(
          "%s has sigma8 = %.4g, but [cosmology] says %.4g. The table is used as it is: see that it is for z = 0, with k in h/Mpc and P in (Mpc/h)^3",
          file, table.sigma8(), expectedSigma8);
    }
    return table;
  }
}
