package jares.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.base.Vectors;
import jares.cosmology.PowerSpectrum;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The loops against a plain sum over q of kernels that are built from their definitions: the
 * recursion of perturbation theory, the biases' operators, and the series of the map to redshift
 * space.
 */
class LoopIntegralsTest {
  /** It has the peak of a real one, and ends soon enough for a plain sum. */
  private static final PowerSpectrum LINEAR = k -> 4e5 * k * Math.exp(-k / 0.04);

  private static final GaussIntegrator RADII = new GaussIntegratorFactory().legendre(28, 0, 1);
  private static final GaussIntegrator COSINES = new GaussIntegratorFactory().legendre(20);
  private static final int AZIMUTHS = 5;

  @ParameterizedTest
  @CsvSource({
    "0.08, 0, 1, 0, 0, 0, 0",
    "0.06, 0.45, 2, -0.7, 0.5, 0.9, 0.8",
    "0.13, 0.93, 1.4, 1.1, -0.6, -0.4, 0.6"
  })
  void theyAreTheSumsOfTheirKernels(
      double size, double mu, double b1, double b2, double tidal, double third, double f) {
    Biases biases = new Biases(b1, b2, tidal, third, f);
    Kernels kernels = new Kernels(biases, vector(1, mu, 0));
    // What b2 adds to Z3 only renormalises b1.
    Kernels renormalised = new Kernels(new Biases(b1, 0, tidal, third, f), kernels.sight);
    RealVector k = vector(size, 1, 0);
    double sum = 0;
    for (int i = 0; i < RADII.getNumberOfPoints(); i++) {
      double radius = 0.6 * Math.pow(RADII.getPoint(i), 2);
      for (int j = 0; j < COSINES.getNumberOfPoints() * AZIMUTHS; j++) {
        RealVector q =
            vector(radius, COSINES.getPoint(j / AZIMUTHS), 2 * Math.PI * (j % AZIMUTHS) / AZIMUTHS);
        RealVector p = k.subtract(q);
        // This weight and that with q and p exchanged add up to 2, and it hides the pole at p = 0.
        double half = 2 / (1 + Math.pow(radius / p.getNorm(), 4));
        double integrand =
            2 * half * Math.pow(kernels.symmetric(q, p), 2) * LINEAR.at(p.getNorm())
                - b2 * b2 / 2 * LINEAR.at(radius)
                + 6
                    * kernels.symmetric(k)
                    * LINEAR.at(size)
                    * renormalised.symmetric(k, q, q.mapMultiply(-1 - 1e-6));
        sum +=
            integrand
                * LINEAR.at(radius)
                * radius
                * radius
                * 1.2
                * RADII.getPoint(i)
                * RADII.getWeight(i)
                * COSINES.getWeight(j / AZIMUTHS)
                / AZIMUTHS
                / (4 * Math.PI * Math.PI);
      }
    }
    double[][] table = LoopIntegrals.at(LINEAR, size);
    double found =
        IntStream.range(0, table.length)
            .mapToDouble(
                n ->
                    Math.pow(mu, 2 * n)
                        * Vectors.dot(
                            table[n], LoopIntegrals.factors(biases), LoopIntegrals.PRODUCTS))
            .sum();
    assertThat(found)
        .isCloseTo(sum, within(2e-4 * Math.pow(b1 + f * mu * mu, 2) * LINEAR.at(size)));
  }

  private static RealVector vector(double length, double cosine, double azimuth) {
    double sine = Math.sqrt(1 - cosine * cosine);
    return new ArrayRealVector(
            new double[] {sine * Math.cos(azimuth), sine * Math.sin(azimuth), cosine})
        .mapMultiply(length);
  }

  /** A field's kernel, for wave vectors in one order. */
  private interface Field extends ToDoubleFunction<List<RealVector>> {}

  private record Kernels(Biases biases, RealVector sight) {
    /** Z of as many orders as there are vectors. */
    double symmetric(RealVector... vectors) {
      int n = vectors.length;
      return IntStream.range(0, 2 * n)
          .mapToObj(
              turn ->
                  IntStream.range(0, n)
                      .mapToObj(i -> vectors[Math.floorMod(turn / 2 + (turn % 2 == 0 ? i : -i), n)])
                      .toList())
          .mapToDouble(this::inRedshiftSpace)
          .average()
          .orElseThrow();
    }

    /** (1 + delta) exp(f k mu u), where u is the velocity along the line of sight. */
    private double inRedshiftSpace(List<RealVector> all) {
      double along = biases.growthRate() * total(all).dotProduct(sight);
      Field velocity =
          some ->
              total(some).dotProduct(sight) / Math.pow(total(some).getNorm(), 2) * matter(some)[1];
      Field power = velocity;
      double sum = galaxies(all);
      for (int n = 1; n <= all.size(); n++) {
        Field last = power;
        double factor = Math.pow(along, n) / new int[] {1, 1, 2, 6}[n];
        sum += factor * (last.applyAsDouble(all) + product(this::galaxies, last, (a, b) -> 1, all));
        power = some -> product(velocity, last, (a, b) -> 1, some);
      }
      return sum;
    }

    private double galaxies(List<RealVector> all) {
      Field density = some -> matter(some)[0];
      Field divergence = some -> matter(some)[1];
      ToDoubleBiFunction<RealVector, RealVector> galileon =
          (a, b) -> Math.pow(a.dotProduct(b), 2) / (a.dotProduct(a) * b.dotProduct(b)) - 1;
      double tides = product(density, density, galileon, all);
      return biases.linear() * matter(all)[0]
          + biases.quadratic() / 2 * product(density, density, (a, b) -> 1, all)
          + biases.tidal() * tides
          + biases.third() * (tides - product(divergence, divergence, galileon, all));
    }

    /** F and G. */
    private static double[] matter(List<RealVector> all) {
      int n = all.size();
      if (n == 1) {
        return new double[] {1, 1};
      }
      Field divergence = some -> matter(some)[1];
      double alpha =
          product(
              divergence,
              some -> matter(some)[0],
              (a, b) -> a.add(b).dotProduct(a) / a.dotProduct(a),
              all);
      double beta =
          product(
              divergence,
              divergence,
              (a, b) ->
                  Math.pow(a.add(b).getNorm(), 2)
                      * a.dotProduct(b)
                      / (2 * a.dotProduct(a) * b.dotProduct(b)),
              all);
      double norm = (2 * n + 3) * (n - 1);
      return new double[] {
        ((2 * n + 1) * alpha + 2 * beta) / norm, (3 * alpha + 2 * n * beta) / norm
      };
    }

    private static double product(
        Field first,
        Field second,
        ToDoubleBiFunction<RealVector, RealVector> coupling,
        List<RealVector> all) {
      double sum = 0;
      for (int split = 1; split < all.size(); split++) {
        List<RealVector> left = all.subList(0, split);
        List<RealVector> right = all.subList(split, all.size());
        sum +=
            first.applyAsDouble(left)
                * second.applyAsDouble(right)
                * coupling.applyAsDouble(total(left), total(right));
      }
      return sum;
    }

    private static RealVector total(List<RealVector> some) {
      return some.stream().reduce(RealVector::add).orElseThrow();
    }
  }
}
