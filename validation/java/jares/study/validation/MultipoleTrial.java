package jares.study.validation;

import jares.analysis.BandTrust;
import jares.analysis.Estimate;
import jares.base.Log;
import jares.chain.setup.DataDefaults;
import jares.config.Config;
import jares.cosmology.PowerSpectrum;
import jares.diagnostics.Mixing;
import jares.grid.Box;
import jares.mock.Displacement;
import jares.mock.GalaxyMock;
import jares.mock.MockExtras;
import jares.model.Model;
import jares.model.parameter.Bias;
import jares.model.parameter.Parameter;
import jares.model.spectrum.Multipoles;
import jares.parallel.Team;
import jares.sampler.MemoryNeed;
import jares.study.bench.ScratchFolder;
import jares.survey.FiducialPower;
import jares.survey.load.LoadedSurvey;
import jares.survey.load.SurveyLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One mock of the {@link MultipoleStudy}, analysed until its judged bands and free biases have
 * converged.
 */
record MultipoleTrial(List<Found> bands, List<Recovery> biases) {
  static final double LOWEST_K = 0.03;
  static final double SHARE_OF_NYQUIST = 0.8;
  private static final double ENOUGH_SAMPLES = 110;

  /** One band of one mock. {@code inBox} is that mock's own whole box. */
  record Found(
      Multipoles.Band band, double k, Estimate estimate, double inBox, List<String> doubts) {}

  /** Its files lie in a folder under {@code parent} meanwhile. */
  static MultipoleTrial of(Config recipe, Displacement motion, int number, Path parent, Team team) {
    try (ScratchFolder folder = ScratchFolder.in(parent, Log.SILENT)) {
      GalaxyMock mock =
          GalaxyMock.write(
              recipe,
              new MockExtras(0, false, Optional.of(motion), false),
              folder.path(),
              team,
              Log.SILENT);
      Config given =
          Config.read(mock.files().ini(), List.of("model.redshift_space=true"), Log.SILENT);
      LoadedSurvey loaded =
          SurveyLoader.load(given, team, MemoryNeed.guard(given, team), Log.SILENT);
      Config config = new DataDefaults(given, loaded, team).settle(Log.SILENT);
      Model model = Model.of(config);
      PowerSpectrum fiducial = FiducialPower.of(config, Log.SILENT);
      MemoryChain chain =
          MemoryChain.until(
              own -> isConverged(own, config.box()), model, loaded.survey(), fiducial, team);
      Multipoles multipoles = chain.derived().multipoles();
      BandTrust trust = new BandTrust(model, multipoles, chain::draws);
      List<Found> bands = new ArrayList<>();
      for (int c = 0; c < config.catalogues().size(); c++) {
        for (int order : new int[] {0, 2}) {
          double[] inBox = Objects.requireNonNull(mock.measured().get(Multipoles.name(order, c)));
          multipoles
              .bands(c, order)
              .forEach(
                  band ->
                      bands.add(
                          new Found(
                              band,
                              model.bins().meanK(band.bin()),
                              Estimate.of(multipoles.draws(band, chain::draws)),
                              inBox[band.bin()],
                              trust.doubts(band))));
        }
      }
      return new MultipoleTrial(bands, freeBiases(number, mock, chain));
    }
  }

  private static List<Recovery> freeBiases(int number, GalaxyMock mock, MemoryChain chain) {
    Map<Parameter, double[]> draws = chain.quoted();
    draws.keySet().removeIf(parameter -> !parameter.kind().equals(Bias.KIND));
    return Recovery.of(number, mock.truth(), draws);
  }

  private static boolean isConverged(MemoryChain chain, Box box) {
    Multipoles multipoles = chain.derived().multipoles();
    return chain.quoted().entrySet().stream()
            .allMatch(
                own ->
                    !own.getKey().kind().equals(Bias.KIND)
                        || Mixing.of(own.getValue()).effectiveSamples() >= ENOUGH_SAMPLES)
        && chain.derived().model().config().catalogues().stream()
            .flatMap(
                own ->
                    Stream.of(0, 2).flatMap(order -> multipoles.bands(own.index(), order).stream()))
            .filter(band -> isJudged(chain.derived().model().bins().meanK(band.bin()), box))
            .allMatch(
                band ->
                    Mixing.of(multipoles.draws(band, chain::draws)).effectiveSamples()
                        >= ENOUGH_SAMPLES);
  }

  static boolean isJudged(double k, Box box) {
    return k >= LOWEST_K && k <= SHARE_OF_NYQUIST * box.nyquist();
  }
}
