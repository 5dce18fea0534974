package jares.model.likelihood;

import jares.base.Vectors;
import jares.grid.Footprint;
import jares.grid.PlaneSums;
import jares.model.forward.CataloguePlane;
import jares.model.forward.ForwardModel;
import jares.model.forward.Observations;
import jares.model.parameter.CatalogueParameters;
import jares.survey.SurveySize;
import java.util.Arrays;
import java.util.List;

/**
 * The data's hold on the field: given all else, its log-likelihood is sum (j s - W s^2 / 2) over
 * the footprint, with W = sum V (b D)^2 / rho and j = sum b D (N - lambda) / rho over the
 * catalogues.
 */
public final class Precision {
  private final ForwardModel forward;
  private final NoiseModel noise;
  private final double[][] weight;
  private final double[][] source;
  private double largest;
  private double mean;

  public Precision(ForwardModel forward, NoiseModel noise) {
    this.forward = forward;
    this.noise = noise;
    Footprint footprint = forward.observations().footprint();
    this.weight = footprint.newValues();
    this.source = footprint.newValues();
  }

  public static double bytes(SurveySize size) {
    return size.bytesOnFootprint(2);
  }

  /** W. */
  public double[][] weight() {
    return weight;
  }

  /** j. */
  public double[][] source() {
    return source;
  }

  /** The largest W. */
  public double largest() {
    return largest;
  }

  /** The mean of W over the whole box. */
  public double mean() {
    return mean;
  }

  /** Recomputes all for these values. Collective. */
  public void update(List<CatalogueParameters> values) {
    Observations observations = forward.observations();
    observations
        .footprint()
        .forEachPlane(
            (worker, x) -> {
              Arrays.fill(weight[x], 0);
              Arrays.fill(source[x], 0);
            });
    observations.forEach((plane, scratch) -> add(plane, values.get(plane.catalogue()), scratch));
    double[] largestOfPlane = new double[weight.length];
    double[] total =
        PlaneSums.over(
            observations.team(),
            weight.length,
            1,
            (worker, x, sums) -> {
              double most = 0;
              for (double w : weight[x]) {
                sums[0] += w;
                most = w > most ? w : most;
              }
              largestOfPlane[x] = most;
            });
    observations.team().communicator().max(largestOfPlane);
    largest = Arrays.stream(largestOfPlane).max().orElseThrow();
    mean = total[0] / (double) forward.survey().box().voxels();
  }

  private void add(CataloguePlane plane, CatalogueParameters values, double[][] scratch) {
    int n = plane.size();
    double bias = values.bias();
    double scale = forward.catalogues().get(plane.catalogue()).weight() * bias;

    plane.response(1, values.alpha(), scratch[0]);
    Vectors.combine(1, plane.count(), -values.nmean(), scratch[0], scratch[1], n);
    plane.weigh(scratch[1]);
    plane.addGrown(scale, scratch[1], source);
    Vectors.multiply(noise.shape(plane, scratch[0]), plane.data().growth(), scratch[1], n);
    plane.weigh(scratch[1]);
    plane.addGrown(scale * bias * noise.amplitude(values.nmean()), scratch[1], weight);
  }
}
