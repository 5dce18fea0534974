package jares.model.likelihood;

import jares.base.Vectors;
import jares.model.cells.Absorption;
import jares.model.cells.Cells;
import jares.model.forward.Catalogue;
import jares.model.forward.ForwardModel;
import jares.model.parameter.CatalogueParameters;
import jares.random.Scalars;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A catalogue's likelihood as a function of nmean, the bias, and the field's scale and shift along
 * a pattern v, from one pass over the voxels. With sigma the noise's shape, the residual is a
 * combination of N, R M, sigma D s and sigma D v, so their products over rho sigma say it all.
 *
 * @param products the 4 by 4 sums of products, times the heat, less what its cells absorb
 * @param voxels the observed voxels, times the heat
 * @param logShape the sum of ln(2 pi rho sigma), times the heat
 */
public record CatalogueSums(double[] products, double voxels, double logShape) {
  static final int COUNT = 0;
  static final int RESPONSE = 1;
  static final int FIELD = 2;
  private static final int PATTERN = 3;
  private static final int TERMS = 4;
  private static final int VOXELS = TERMS * TERMS;
  private static final int LOG_SHAPE = VOXELS + 1;

  /** The sums of every catalogue, for a field and a pattern on the footprint. Collective. */
  public static List<CatalogueSums> of(
      ForwardModel forward,
      NoiseModel noise,
      Cells cells,
      List<CatalogueParameters> values,
      double[][] field,
      double[][] pattern) {
    Absorption absorbed =
        new Absorption(cells, PATTERN); // Only the gaussian likelihood moves along it.
    double[][] sums =
        forward
            .observations()
            .sum(
                c -> LOG_SHAPE + 1,
                (plane, scratch, out) -> {
                  int n = plane.size();
                  double[][] terms = {plane.count(), scratch[1], scratch[2], scratch[3]};
                  plane.response(1, values.get(plane.catalogue()).alpha(), terms[RESPONSE]);
                  forward.field().perBias(plane, field, terms[FIELD]);
                  plane.grow(1, pattern, terms[PATTERN]);
                  double[] shape = noise.shape(plane, terms[RESPONSE]);
                  if (forward.field().hasQuadrupole()) {
                    // Its likelihood has an amplitude of 1, so the signal that has no bias can come
                    // off N.
                    forward.field().contrast(plane, 0, field, scratch[4]);
                    Vectors.multiply(shape, scratch[4], scratch[4], n);
                    Vectors.combine(1, plane.count(), -1, scratch[4], scratch[4], n);
                    terms[COUNT] = scratch[4];
                  }
                  Vectors.multiply(shape, terms[FIELD], terms[FIELD], n);
                  Vectors.multiply(shape, terms[PATTERN], terms[PATTERN], n);
                  for (int p = 0; p < TERMS; p++) {
                    if (p != PATTERN) {
                      absorbed.add(plane, p, terms[p], scratch[0]);
                    }
                    Vectors.divide(terms[p], shape, scratch[0], n);
                    plane.weigh(scratch[0]);
                    for (int q = 0; q <= p; q++) {
                      out[p * TERMS + q] = Vectors.dot(scratch[0], terms[q], n);
                      out[q * TERMS + p] = out[p * TERMS + q];
                    }
                  }
                  out[VOXELS] = n;

                  out[LOG_SHAPE] =
                      Vectors.sumOfLogs(shape, n) + Vectors.sumOfLogs(plane.data().noise(), n);
                });
    double[][][] losses = absorbed.losses();
    return IntStream.range(0, sums.length)
        .mapToObj(c -> weighted(forward.catalogues().get(c), sums[c], losses[c]))
        .toList();
  }

  private static CatalogueSums weighted(Catalogue catalogue, double[] sums, double[][] losses) {
    double[] products = new double[TERMS * TERMS];
    Arrays.setAll(products, i -> catalogue.heat() * sums[i]);
    for (int p = 0; p < losses.length; p++) {
      for (int q = 0; q < losses.length; q++) {
        products[p * TERMS + q] -= losses[p][q];
      }
    }
    double constant = sums[VOXELS] * Math.log(2 * Math.PI);
    return new CatalogueSums(
        products, catalogue.heat() * sums[VOXELS], catalogue.heat() * (sums[LOG_SHAPE] + constant));
  }

  double product(int p, int q) {
    return products[p * TERMS + q];
  }

  /** The sums for the field {@code scale} s + {@code shift} v. */
  public CatalogueSums moved(double scale, double shift) {
    double[] moved = products.clone();
    for (int p = 0; p < TERMS; p++) {
      moved[p * TERMS + FIELD] = scale * product(p, FIELD) + shift * product(p, PATTERN);
    }
    for (int q = 0; q < TERMS; q++) {
      moved[FIELD * TERMS + q] =
          scale * moved[FIELD * TERMS + q] + shift * moved[PATTERN * TERMS + q];
    }
    return new CatalogueSums(moved, voxels, logShape);
  }

  public double logLikelihood(NoiseModel noise, CatalogueParameters values) {
    double amplitude = noise.amplitude(values.nmean());
    double[] residual = {1, -values.nmean(), -amplitude * values.bias()};
    double chiSquared = 0;
    for (int p = 0; p < residual.length; p++) {
      for (int q = 0; q < residual.length; q++) {
        chiSquared += residual[p] * residual[q] * product(p, q) / amplitude;
      }
    }
    return -(chiSquared + voxels * Math.log(amplitude) + logShape) / 2;
  }

  /** Draws the bias from its conditional, a normal cut at the lowest that the prior allows. */
  public double drawBias(
      UniformRandomProvider random, NoiseModel noise, double nmean, double lowest) {
    double precision = noise.amplitude(nmean) * product(FIELD, FIELD);
    double mean = (product(COUNT, FIELD) - nmean * product(RESPONSE, FIELD)) / precision;
    return lowest + Scalars.positiveNormal(random, mean - lowest, 1 / Math.sqrt(precision));
  }
}
