package jares.model.cells;

import jares.base.Vectors;
import jares.grid.PlaneSums;
import jares.model.forward.CataloguePlane;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the cells take from a catalogue's sums of products, given the field. For two terms in units
 * of counts, the sum of weight f g / (rho V) loses F' K^-1 G, with F = U' weight f / rho.
 */
public final class Absorption {
  private final Cells cells;
  private final int terms;
  private final PlaneSums sums;

  /** For one pass over the catalogues. */
  public Absorption(Cells cells, int terms) {
    this.cells = cells;
    this.terms = terms;
    sums = cells.newSums(terms);
  }

  /** Whether a plane's catalogue has cells. */
  public boolean wants(CataloguePlane plane) {
    return cells.labels(plane).length > 0;
  }

  /** Takes a term of a plane, and overwrites {@code scratch}, which may be the term. */
  public void add(CataloguePlane plane, int term, double[] counts, double[] scratch) {
    if (wants(plane)) {
      Vectors.scale(
          cells.forward().catalogues().get(plane.catalogue()).heat(),
          counts,
          scratch,
          plane.size());
      plane.weigh(scratch);
      cells.addTo(sums, term, plane, scratch);
    }
  }

  /**
   * For each catalogue and each pair of terms f and g, the sum of weight f g / (rho V), less what
   * the cells take. Collective.
   *
   * @param setTerms sets the first scratch arrays to a plane's terms, and returns its V, which must
   *     not be in the array that follows them
   */
  public static double[][][] products(
      Cells cells, int terms, BiFunction<CataloguePlane, double[][], double[]> setTerms) {
    Absorption absorbed = new Absorption(cells, terms);
    double[][] sums =
        cells
            .forward()
            .observations()
            .sum(
                c -> terms * terms,
                (plane, scratch, out) -> {
                  double[] variance = setTerms.apply(plane, scratch);
                  double[] weighed = scratch[terms];
                  for (int p = 0; p < terms; p++) {
                    absorbed.add(plane, p, scratch[p], weighed);
                    Vectors.divide(scratch[p], variance, weighed, plane.size());
                    plane.weigh(weighed);
                    for (int q = 0; q <= p; q++) {
                      out[p * terms + q] = Vectors.dot(weighed, scratch[q], plane.size());
                    }
                  }
                });
    double[][][] products = absorbed.losses();
    for (int c = 0; c < sums.length; c++) {
      double heat = cells.forward().catalogues().get(c).heat();
      for (int p = 0; p < terms; p++) {
        for (int q = 0; q < terms; q++) {
          products[c][p][q] =
              heat * sums[c][Math.max(p, q) * terms + Math.min(p, q)] - products[c][p][q];
        }
      }
    }
    return products;
  }

  /** F for each term. Collective, and called once. */
  public double[][] pulls() {
    double[] all = cells.isEmpty() ? new double[0] : cells.total(sums);
    return IntStream.range(0, terms)
        .mapToObj(t -> Arrays.copyOfRange(all, t * cells.size(), (t + 1) * cells.size()))
        .toArray(double[][]::new);
  }

  /** By catalogue and pair of terms. Collective, and called once in place of {@link #pulls}. */
  public double[][][] losses() {
    double[][] pulls = pulls();
    double[][] means = Stream.of(pulls).map(cells.givenField()::mean).toArray(double[][]::new);
    double[][][] losses = new double[cells.forward().catalogues().size()][terms][terms];
    for (int c = 0; c < losses.length; c++) {
      int[] places = cells.placesOf(c);
      for (int p = 0; p < terms; p++) {
        for (int q = 0; q <= p; q++) {
          losses[c][p][q] =
              Vectors.dot(
                  Vectors.pick(pulls[p], places), Vectors.pick(means[q], places), places.length);
          losses[c][q][p] = losses[c][p][q];
        }
      }
    }
    return losses;
  }
}
