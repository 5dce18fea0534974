package jares.model.likelihood;

import jares.base.Vectors;
import jares.grid.FootprintValues;
import jares.grid.PlaneSums;
import jares.model.cells.Absorption;
import jares.model.cells.Cells;
import jares.model.forward.ForwardModel;
import jares.model.parameter.CatalogueParameters;
import jares.random.Scalars;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A catalogue's likelihood as a function of nmean, the bias, and the field's scale and shift along
 * a pattern v, from one pass over the voxels. With sigma the noise's shape, the residual is a
 * combination of N, R M, sigma D s and sigma D v, so their products over rho sigma say it all.
 *
 * @param products the sums of products, times the heat, less what its cells absorb
 * @param voxels the observed voxels, times the heat
 * @param logShape the sum of ln(2 pi rho sigma), times the heat
 */
public record CatalogueSums(double[][] products, double voxels, double logShape) {
  static final int COUNT = 0;
  static final int RESPONSE = 1;
  static final int FIELD = 2;
  private static final int PATTERN = 3;
  private static final int TERMS = 4;

  /**
   * The sums of every catalogue. Collective.
   *
   * @param field each channel's values
   * @param pattern those of v, if a move goes along it
   */
  public static List<CatalogueSums> of(
      ForwardModel forward,
      NoiseModel noise,
      Cells cells,
      List<CatalogueParameters> values,
      List<FootprintValues> field,
      Optional<List<FootprintValues>> pattern) {
    int catalogues = values.size();
    boolean hasSignalWithoutBias = !forward.field().freeGains().isEmpty();
    PlaneSums constants = new PlaneSums(forward.survey().box().n0(), 2 * catalogues);
    double[][][] products =
        Absorption.products(
            cells,
            pattern.isPresent() ? TERMS : PATTERN,
            (plane, terms) -> {
              int n = plane.size();
              plane.response(1, values.get(plane.catalogue()).alpha(), terms[RESPONSE]);
              double[] shape = noise.shape(plane, terms[RESPONSE]);
              System.arraycopy(plane.count(), 0, terms[COUNT], 0, n);
              if (hasSignalWithoutBias) { // Only a fixed noise allows that, so it can come off N.
                forward.field().contrast(plane, 0, field, terms[FIELD]);
                Vectors.multiply(shape, terms[FIELD], terms[FIELD], n);
                Vectors.combine(1, terms[COUNT], -1, terms[FIELD], terms[COUNT], n);
              }
              forward.field().perBias(plane, field, terms[FIELD]);
              Vectors.multiply(shape, terms[FIELD], terms[FIELD], n);
              if (pattern.isPresent()) {
                forward.field().perBias(plane, pattern.get(), terms[PATTERN]);
                Vectors.multiply(shape, terms[PATTERN], terms[PATTERN], n);
              }
              double logShape = Vectors.sumOfLogs(shape, n) + Vectors.sumOfLogs(plane.noise(), n);
              constants.add(plane.x(), plane.catalogue(), n);
              constants.add(
                  plane.x(), catalogues + plane.catalogue(), logShape + n * Math.log(2 * Math.PI));
              return shape;
            });
    double[] totals = constants.total(forward.observations().team());
    return IntStream.range(0, catalogues)
        .mapToObj(
            c -> {
              double heat = forward.catalogues().get(c).heat();
              return new CatalogueSums(
                  products[c], heat * totals[c], heat * totals[catalogues + c]);
            })
        .toList();
  }

  double product(int p, int q) {
    return products[p][q];
  }

  /** The sums for the field {@code scale} s + {@code shift} v. */
  public CatalogueSums moved(double scale, double shift) {
    double[][] moved = Stream.of(products).map(double[]::clone).toArray(double[][]::new);
    for (double[] row : moved) {
      row[FIELD] = scale * row[FIELD] + shift * row[PATTERN];
    }
    Vectors.combine(scale, moved[FIELD], shift, moved[PATTERN], moved[FIELD], TERMS);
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
