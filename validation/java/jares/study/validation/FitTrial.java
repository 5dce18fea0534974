package jares.study.validation;

import jares.analysis.fit.CosmologyFit;
import jares.analysis.fit.FitSettings;
import jares.base.Log;
import jares.chain.setup.DataDefaults;
import jares.config.Config;
import jares.cosmology.LocalNonGaussianity;
import jares.cosmology.PowerSpectrum;
import jares.mock.Displacement;
import jares.mock.GalaxyMock;
import jares.mock.GaussianMock;
import jares.mock.MockExtras;
import jares.mock.field.Satellites;
import jares.model.Model;
import jares.model.Problem;
import jares.model.forward.ForwardModel;
import jares.model.parameter.BandPowers;
import jares.model.parameter.Parameters;
import jares.parallel.Team;
import jares.sampler.MemoryNeed;
import jares.study.bench.ScratchFolder;
import jares.survey.FiducialPower;
import jares.survey.Survey;
import jares.survey.load.LoadedSurvey;
import jares.survey.load.SurveyLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** One mock, from its making to its fit. */
final class FitTrial {
  private static final double RANDOMS = 10;

  /** A Gaussian mock is drawn in bins of this many fundamental modes, so its spectrum is smooth. */
  private static final double FINE_BINS = 0.1;

  private FitTrial() {}

  /** The fit of Zel'dovich galaxies with randoms and weights. */
  static CosmologyFit ofGalaxies(Config recipe, double sigmaV, Path parent, Team team) {
    try (ScratchFolder folder = ScratchFolder.in(parent, Log.SILENT)) {
      GalaxyMock mock =
          GalaxyMock.write(
              recipe,
              new MockExtras(
                  RANDOMS,
                  true,
                  Optional.of(
                      new Displacement(
                          Displacement.USUAL.refinement(), false, true, sigmaV, Satellites.NONE)),
                  false),
              folder.path(),
              team,
              Log.SILENT);
      Config given = Config.read(mock.files().ini(), List.of(), Log.SILENT);
      LoadedSurvey loaded = load(given, team);
      return fit(
          new DataDefaults(given, loaded, team).settle(Log.SILENT),
          loaded.survey(),
          FitSettings.USUAL,
          team);
    }
  }

  /** Counts whose spectrum is that of some f_NL at z = 0. */
  static Survey gaussian(Config config, double fNl, Team team) {
    Config fine =
        config.with("system.k_edges=", "system.bin_width=" + FINE_BINS, "catalog_0.sky_patches=");
    Model model = Model.of(fine);
    ForwardModel forward =
        model.forward(load(fine, team).survey(), FiducialPower.of(fine, Log.SILENT), team);
    Parameters plain = model.configured(forward.facts());
    DoubleUnaryOperator response = LocalNonGaussianity.response(config.cosmology());
    double bias = config.catalogues().get(0).bias();
    Parameters truth =
        plain.with(
            new BandPowers(fine, model.bins()).parameters(),
            band ->
                plain.get(band)
                    * Math.pow(
                        1
                            + fNl
                                * (bias - 1)
                                / bias
                                * response.applyAsDouble(model.bins().meanK(band.index())),
                        2));
    return GaussianMock.draw(model, forward, truth).survey();
  }

  /** Runs a chain until it has converged, and fits it. The team has one rank. */
  static CosmologyFit fit(Config config, Survey survey, FitSettings settings, Team team) {
    Model model = Model.of(config);
    PowerSpectrum fiducial = FiducialPower.of(config, Log.SILENT);
    MemoryChain chain =
        MemoryChain.untilConverged(
            Problem.of(model, model.forward(survey, fiducial, team), Log.SILENT), fiducial);
    return chain.fit(survey, settings);
  }

  private static LoadedSurvey load(Config config, Team team) {
    return SurveyLoader.load(config, team, MemoryNeed.guard(config, team), Log.SILENT);
  }
}
