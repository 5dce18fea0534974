package jares.model.likelihood;

import static jares.model.likelihood.CatalogueSums.COUNT;
import static jares.model.likelihood.CatalogueSums.FIELD;
import static jares.model.likelihood.CatalogueSums.RESPONSE;

import jares.model.forward.Catalogue;
import jares.model.forward.CataloguePlane;
import jares.model.forward.Observations;
import jares.model.parameter.CatalogueParameters;
import jares.random.Scalars;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** The variance is the rate at fitted values, whatever the parameters. */
final class FittedNoise implements NoiseModel {
  private final double[][][] variance;

  FittedNoise(Observations observations, List<CatalogueParameters> fit) {
    variance = new double[fit.size()][observations.footprint().box().n0()][];
    observations.forEach(
        (plane, scratch) -> {
          double[] rate = new double[plane.size()];
          plane.rate(fit.get(plane.catalogue()), rate);
          variance[plane.catalogue()][plane.x()] = rate;
        });
  }

  @Override
  public double amplitude(double nmean) {
    return 1;
  }

  @Override
  public double powerOfRate() {
    return 0;
  }

  @Override
  public double[] shape(CataloguePlane plane, double[] response) {
    return variance[plane.catalogue()][plane.x()];
  }

  @Override
  public double drawNmean(UniformRandomProvider random, CatalogueSums sums, double bias) {
    double precision = sums.product(RESPONSE, RESPONSE);
    double mean =
        (sums.product(COUNT, RESPONSE) - bias * sums.product(RESPONSE, FIELD)) / precision;
    return Scalars.positiveNormal(random, mean, 1 / Math.sqrt(precision));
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
    double[] noise = shape(plane, rate);
    double weight = catalogue.heat();
    double chiSquared = 0;
    for (int i = 0; i < count.length; i++) {
      double precision = weight / (noise[i] * plane.noise(i));
      double residual = count[i] - rate[i] - noise[i] * signal[i];
      chiSquared += precision * residual * residual;
      score[i] = precision * residual * rate[i];
      information[i] = precision * rate[i] * rate[i];
    }
    return -chiSquared / 2;
  }
}
