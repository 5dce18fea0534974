package jares.model.likelihood;

import static jares.model.likelihood.CatalogueSums.COUNT;
import static jares.model.likelihood.CatalogueSums.FIELD;
import static jares.model.likelihood.CatalogueSums.RESPONSE;

import jares.base.Log;
import jares.base.Vectors;
import jares.config.Config;
import jares.config.catalogue.CatalogueSource;
import jares.model.forward.Catalogue;
import jares.model.forward.CataloguePlane;
import jares.model.forward.ForwardModel;
import jares.model.parameter.CatalogueParameters;
import jares.random.Gig;
import jares.survey.SurveySize;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** The likelihood of Jasche and Lavaux (2017): the noise variance is the rate itself. */
final class GaussianLikelihood implements Likelihood, NoiseModel {
  @Override
  public String name() {
    return "gaussian";
  }

  @Override
  public boolean admits(SpecialMove move) {
    return move == SpecialMove.FOREGROUND_MESSENGER || move == SpecialMove.MEAN_DENSITY_RIDGE;
  }

  @Override
  public List<CatalogueParameters> typical(ForwardModel forward, List<CatalogueParameters> guess) {
    return guess;
  }

  @Override
  public NoiseModel noise(ForwardModel forward, List<CatalogueParameters> typical) {
    return this;
  }

  @Override
  public double bytes(SurveySize size) {
    return 0;
  }

  @Override
  public void advise(Config config, Log log) {
    if (!config.system().testMode()
        && config.catalogues().stream()
            .anyMatch(
                own ->
                    own.source().hasData() && !(own.source() instanceof CatalogueSource.Cubes))) {
      log.warn(
          "[model] likelihood = gaussian does not suit galaxies or haloes: on mocks of them, its error bars on mean densities, biases and foregrounds are 5 to 7 times too small. Unless you are comparing with the paper, start a chain without that key");
    }
  }

  @Override
  public double amplitude(double nmean) {
    return nmean;
  }

  @Override
  public double powerOfRate() {
    return 1;
  }

  @Override
  public double[] shape(CataloguePlane plane, double[] response) {
    return response;
  }

  @Override
  public double drawNmean(UniformRandomProvider random, CatalogueSums sums, double bias) {
    double expected =
        sums.product(RESPONSE, RESPONSE)
            + bias * (2 * sums.product(RESPONSE, FIELD) + bias * sums.product(FIELD, FIELD));
    return new Gig(1 - sums.voxels() / 2, sums.product(COUNT, COUNT), expected).draw(random);
  }

  @Override
  public double evaluate(
      Catalogue catalogue,
      CataloguePlane plane,
      double[] rate,
      double[] signal,
      double[] score,
      double[] information) {
    double[] count = plane.count();

    double halfHeat = catalogue.heat() / 2;
    double chiSquared = 0;
    for (int i = 0; i < count.length; i++) {
      double weight = catalogue.heat() / plane.noise(i);
      double contrast = 1 + signal[i];
      double residual = count[i] - rate[i] * contrast;
      double relative = weight * residual / rate[i];
      chiSquared += relative * residual;
      score[i] = relative * (count[i] - residual / 2) - halfHeat;
      information[i] = weight * rate[i] * contrast * contrast + halfHeat;
    }
    return -chiSquared / 2 - halfHeat * Vectors.sumOfLogs(rate, count.length);
  }
}
