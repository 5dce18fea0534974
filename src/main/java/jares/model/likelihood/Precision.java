package jares.model.likelihood;

import jares.grid.Footprint;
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
    observations.forEach(
        (plane, scratch) -> {
          ofCatalogue(forward, noise, plane, values.get(plane.catalogue()), scratch[0], scratch[1]);
          plane.addTo(1, scratch[0], weight[plane.x()]);
          plane.addTo(1, scratch[1], source[plane.x()]);
        });
    double[] largestOfPlane = new double[weight.length];
    observations
        .footprint()
        .forEachPlane(
            (worker, x) -> {
              double most = 0;
              for (double w : weight[x]) {
                most = w > most ? w : most;
              }
              largestOfPlane[x] = most;
            });
    observations.team().communicator().max(largestOfPlane);
    largest = Arrays.stream(largestOfPlane).max().orElseThrow();
  }

  /** Sets w and j to one catalogue's part, in its own voxels of a plane. */
  public static void ofCatalogue(
      ForwardModel forward,
      NoiseModel noise,
      CataloguePlane plane,
      CatalogueParameters values,
      double[] w,
      double[] j) {
    int n = plane.size();
    double[] growth = plane.data().growth();
    double scale = forward.catalogues().get(plane.catalogue()).heat() * values.bias();
    plane.response(1, values.alpha(), w);
    double[] count = plane.count();
    double nmean = values.nmean();
    for (int i = 0; i < n; i++) {
      j[i] = scale * growth[i] * (count[i] - nmean * w[i]);
    }
    double[] shape = noise.shape(plane, w);
    double size = scale * values.bias() * noise.amplitude(nmean);
    for (int i = 0; i < n; i++) {
      w[i] = size * shape[i] * growth[i] * growth[i];
    }
    plane.weigh(w);
    plane.weigh(j);
  }
}
