package jares.survey.noise;

import jares.base.Vectors;
import jares.survey.ObservedPlane;
import jares.survey.SlabWork;
import jares.survey.Survey;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the catalogues whose white noise can be told from their signal. That takes a second
 * catalogue in the same voxels. Between two, only the noise of their difference shows, and it is
 * given to the weaker.
 *
 * @param strengths by catalogue: nmean times the squared bias
 */
public record Overlaps(SlabWork work, Survey survey, double[] strengths) {
  /**
   * Of the information on a catalogue's noise, the share that must be left when the field is
   * unknown. The noise's autocorrelation time is about its inverse.
   */
  private static final double LEAST_SHARE = 0.05;

  /** Collective. */
  public List<Integer> withOwnNoise() {
    double[] density =
        IntStream.range(0, strengths.length).mapToDouble(this::typicalPrecision).toArray();
    List<Integer> strongestFirst =
        IntStream.range(0, density.length)
            .boxed()
            .sorted(Comparator.comparingDouble(c -> -density[c]))
            .toList();
    return IntStream.range(1, density.length)
        .filter(
            place ->
                share(strongestFirst.get(place), strongestFirst.subList(0, place)) >= LEAST_SHARE)
        .mapToObj(strongestFirst::get)
        .sorted()
        .toList();
  }

  private double typicalPrecision(int catalogue) {
    double[] sums =
        work.sums(
            survey.catalogues().get(catalogue).planes(),
            2,
            (plane, x, out) -> {
              double[] own = precision(catalogue, x);
              out[0] = Vectors.dot(own, own, own.length);
              out[1] = Vectors.sum(own, own.length);
            });
    return sums[0] / sums[1];
  }

  /** With the precisions p and q, a voxel's information falls from p^2 to (p q / (p + q))^2. */
  private double share(int catalogue, List<Integer> others) {
    double[] sums =
        work.sums(
            survey.catalogues().get(catalogue).planes(),
            2,
            (plane, x, out) -> {
              double[] ofOthers = new double[work.box().n1() * work.box().n2()];
              for (int other : others) {
                double[] theirs = precision(other, x);
                int[] voxels = survey.plane(other, x).voxel();
                IntStream.range(0, voxels.length).forEach(i -> ofOthers[voxels[i]] += theirs[i]);
              }
              double[] own = precision(catalogue, x);
              for (int i = 0; i < own.length; i++) {
                double q = ofOthers[plane.voxel()[i]];
                out[0] += Math.pow(own[i] * q / (own[i] + q), 2);
                out[1] += own[i] * own[i];
              }
            });
    return sums[0] / sums[1];
  }

  /** That of the field, in each of a plane's voxels. */
  private double[] precision(int catalogue, int x) {
    ObservedPlane plane = survey.plane(catalogue, x);
    return IntStream.range(0, plane.size())
        .mapToDouble(i -> strengths[catalogue] * plane.window()[i] / plane.noise()[i])
        .toArray();
  }
}
