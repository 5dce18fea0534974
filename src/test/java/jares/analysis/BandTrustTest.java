package jares.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import jares.base.Log;
import jares.config.Config;
import jares.cosmology.PowerSpectrum;
import jares.model.Model;
import jares.model.forward.PowerPrior;
import jares.model.parameter.BandPowers;
import jares.model.parameter.Parameter;
import jares.model.parameter.Quadrupoles;
import jares.model.spectrum.Multipoles;
import jares.model.spectrum.VoxelWindow;
import jares.survey.FiducialPower;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BandTrustTest {
  private static final Config CONFIG =
      Config.read(
          Path.of("validation/multipoles.ini"),
          List.of("model.redshift_space=true", "system.past_nyquist=even"),
          Log.SILENT);

  /** Bins 3, 6 and 7 are at 0.04, 0.10 and 0.12 h/Mpc; the Nyquist wave number is 0.137. */
  @ParameterizedTest
  @CsvSource({
    "0, 3, 1, 0.1, 0.1, ''",
    "2, 3, 1, 0.1, 0.1, ''",
    "2, 3, 1, 0.1, 0.6, led by the prior",
    "0, 3, 1, 0.8, 0.1, led by the prior",
    "2, 3, 1, 0.8, 0.1, led by the prior",
    "0, 6, 0.1, 0.1, 0.1, led by the prior",
    "0, 6, 3, 0.1, 0.1, ''",
    "0, 6, 7, 0.1, 0.1, non-linear",
    "0, 7, 0.4, 0.1, 0.1, led by aliases"
  })
  void eachDoubtHasItsCause(
      int order, int bin, double overFiducial, double sdOfLog, double sdOfGamma, String doubt) {
    Model model = Model.of(CONFIG);
    PowerSpectrum spectrum = FiducialPower.of(CONFIG, Log.SILENT);
    double[] fiducial = PowerPrior.of(model.bins(), 2, spectrum).fiducialPower();
    Multipoles multipoles =
        new Multipoles(
            CONFIG, model.bins(), VoxelWindow.of(CONFIG, model.bins(), spectrum), fiducial);
    double above = overFiducial * fiducial[bin] - multipoles.floor();
    Function<Parameter, double[]> draws =
        parameter ->
            DoubleStream.of(-1, 0, 1)
                .map(
                    z ->
                        parameter.kind().equals(BandPowers.KIND)
                            ? multipoles.floor() + above * Math.exp(sdOfLog * z)
                            : parameter.kind().equals(Quadrupoles.KIND) ? 0.3 + sdOfGamma * z : 1.5)
                .toArray();
    assertThat(
            String.join(
                ", ",
                new BandTrust(model, multipoles, draws).doubts(new Multipoles.Band(0, order, bin))))
        .isEqualTo(doubt);
  }
}
