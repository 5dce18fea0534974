package jares.model;

import jares.base.InputException;
import jares.base.Log;
import jares.base.Text;
import jares.config.Config;
import jares.config.McmcSettings;
import jares.config.ModelSettings;
import jares.cosmology.PowerSpectrum;
import jares.grid.KBins;
import jares.parallel.Team;
import jares.survey.Survey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A posterior, as one rank holds it.
 *
 * @param typical values at which the model roughly fits: the configured ones, or the Poisson fit
 * @param start the values that a chain starts from, and that blocked parameters keep
 */
public record Problem(
    Survey survey,
    Team team,
    Observations observations,
    PowerPrior prior,
    Likelihood likelihood,
    List<Catalogue> catalogues,
    List<CatalogueParameters> typical,
    List<CatalogueParameters> start) {
  /** A starting nmean that is off by more than e to this power is taken from the counts. */
  private static final double FAR_OFF = 1;

  /** Collective. */
  public static Problem of(
      Config config, Survey survey, PowerSpectrum fiducial, Team team, Log log) {
    KBins bins = new KBins(survey.box(), config.system().numModes());
    PowerPrior prior = PowerPrior.of(bins, config.model().priorModes(), fiducial);
    Observations observations = new Observations(survey, team);
    List<Catalogue> catalogues = new ArrayList<>();
    List<CatalogueParameters> typical = new ArrayList<>();
    for (int c = 0; c < survey.catalogues().size(); c++) {
      Catalogue catalogue = ConfiguredValues.catalogue(config, survey, c, team);
      CatalogueParameters configured = ConfiguredValues.parameters(config, survey, c, team);
      CatalogueParameters values = scaled(config.mcmc(), catalogue, configured, false);
      ConfiguredValues.check(c, catalogue, values);
      double meanCount = ConfiguredValues.meanCount(survey, c, team);
      if (!(meanCount > 0)) {
        throw new InputException(
            "[catalog_"
                + c
                + "] has no galaxies in its observed voxels; jares check says where they are lost");
      }
      catalogues.add(catalogue);
      boolean farOff = Math.abs(StrictMath.log(values.nmean() / meanCount)) > FAR_OFF;
      typical.add(catalogue.freeNmean() && farOff ? values.withNmean(meanCount) : values);
    }
    Likelihood likelihood = new GaussianLikelihood();
    if (config.model().likelihood() == ModelSettings.LikelihoodName.COUNTS) {
      typical = PoissonFit.of(observations, catalogues, typical);
      likelihood = new CountsLikelihood(observations, typical);
    }
    List<CatalogueParameters> start = new ArrayList<>();
    for (int c = 0; c < catalogues.size(); c++) {
      start.add(scaled(config.mcmc(), catalogues.get(c), typical.get(c), true));
      ConfiguredValues.check(c, catalogues.get(c), start.get(c));
      log.detail(
          Text.format(
              "Catalogue %d starts at nmean %.6g, alpha %s",
              c, start.get(c).nmean(), Arrays.toString(start.get(c).alpha())));
    }
    return new Problem(survey, team, observations, prior, likelihood, catalogues, typical, start);
  }

  /** Applies the {@code init_*_scaling} keys to the free parameters, or to the blocked ones. */
  private static CatalogueParameters scaled(
      McmcSettings mcmc, Catalogue catalogue, CatalogueParameters values, boolean free) {
    CatalogueParameters result = values;
    if (catalogue.freeNmean() == free) {
      result = result.withNmean(values.nmean() * mcmc.initNmeanScaling());
    }
    for (int e = 0; e < values.alpha().length; e++) {
      if (catalogue.entries().get(e).free() == free) {
        result = result.withAlpha(e, values.alpha()[e] * mcmc.initForegroundScaling() + 0.0);
      }
    }
    return result;
  }

  public KBins bins() {
    return prior.bins();
  }

  /** The fiducial P of each bin, as the output files have it. */
  public double[] fiducialPower() {
    return prior.powerOf(prior.fiducial());
  }
}
