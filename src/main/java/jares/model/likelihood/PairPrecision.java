package jares.model.likelihood;

import jares.base.Vectors;
import jares.grid.Footprint;
import jares.grid.PlaneSums;
import jares.model.forward.CataloguePlane;
import jares.model.forward.ForwardModel;
import jares.model.parameter.CatalogueParameters;
import jares.survey.SurveySize;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The data's hold on u and q of a {@link RedshiftSpaceField}, with its floor integrated out. In
 * each voxel the log-likelihood of z = (u, q) is J z - z' Omega z / 2.
 */
public final class PairPrecision {
  private final ForwardModel forward;
  private final NoiseModel noise;
  private final Footprint footprint;
  private final double[][] uu;
  private final double[][] uq;
  private final double[][] qq;
  private final double[][] sourceU;
  private final double[][] sourceQ;
  private final double[][] pullU;
  private final double[][] pullQ;

  public PairPrecision(ForwardModel forward, NoiseModel noise) {
    this.forward = forward;
    this.noise = noise;
    footprint = forward.observations().footprint();
    uu = footprint.newValues();
    uq = footprint.newValues();
    qq = footprint.newValues();
    sourceU = footprint.newValues();
    sourceQ = footprint.newValues();
    pullU = footprint.newValues();
    pullQ = footprint.newValues();
  }

  public static double bytes(SurveySize size) {
    return size.bytesOnFootprint(7);
  }

  /** Omega's element for u with u, in a plane. */
  public double[] uu(int x) {
    return uu[x];
  }

  public double[] uq(int x) {
    return uq[x];
  }

  public double[] qq(int x) {
    return qq[x];
  }

  /**
   * The derivative of the log-likelihood by u, as {@link #pull} left it. The caller may change it.
   */
  public double[][] pullU() {
    return pullU;
  }

  /** The same by q. */
  public double[][] pullQ() {
    return pullQ;
  }

  /** Recomputes all for these values. */
  public void update(List<CatalogueParameters> values) {
    footprint.forEachPlane(
        (worker, x) ->
            Stream.of(uu, uq, qq, sourceU, sourceQ).forEach(all -> Arrays.fill(all[x], 0)));
    forward
        .observations()
        .forEach((plane, scratch) -> add(plane, values.get(plane.catalogue()), scratch));
    footprint.forEachPlane((worker, x) -> removeFloor(x));
  }

  /**
   * Sets the two derivatives at a field's values, and returns minus the log-likelihood. Collective.
   */
  public double pull(double[][] observed) {
    return PlaneSums.over(
        forward.observations().team(),
        observed.length,
        1,
        (worker, x, sum) -> sum[0] = pull(x, observed[x]))[0];
  }

  /** The means of {@link #uu} and {@link #qq} over the whole box. Collective. */
  public double[] means() {
    double voxels = (double) footprint.box().voxels();
    return PlaneSums.over(
        forward.observations().team(),
        uu.length,
        2,
        (worker, x, sums) -> {
          sums[0] = Vectors.sum(uu[x], uu[x].length) / voxels;
          sums[1] = Vectors.sum(qq[x], qq[x].length) / voxels;
        });
  }

  /** Omega's largest eigenvalue in any voxel, for u and {@code stretch} times q. Collective. */
  public double largest(double stretch) {
    double[] most = new double[uu.length];
    footprint.forEachPlane(
        (worker, x) -> {
          for (int i = 0; i < uu[x].length; i++) {
            double second = qq[x][i] / (stretch * stretch);
            double mixed = uq[x][i] / stretch;
            double half = (uu[x][i] - second) / 2;
            most[x] = Math.max(most[x], second + half + Math.sqrt(half * half + mixed * mixed));
          }
        });
    forward.observations().team().communicator().max(most);
    return Arrays.stream(most).max().orElseThrow();
  }

  private double pull(int x, double[] z) {
    int n = uu[x].length;
    double twice = 0;
    for (int i = 0; i < n; i++) {
      double onU = sourceU[x][i] - uu[x][i] * z[i] - uq[x][i] * z[n + i];
      double onQ = sourceQ[x][i] - uq[x][i] * z[i] - qq[x][i] * z[n + i];
      pullU[x][i] = onU;
      pullQ[x][i] = onQ;
      twice -= z[i] * (onU + sourceU[x][i]) + z[n + i] * (onQ + sourceQ[x][i]);
    }
    return twice / 2;
  }

  private void add(CataloguePlane plane, CatalogueParameters values, double[][] scratch) {
    int n = plane.size();
    double bias = values.bias();
    double weight = forward.catalogues().get(plane.catalogue()).weight();
    plane.response(1, values.alpha(), scratch[0]);
    Vectors.combine(1, plane.count(), -values.nmean(), scratch[0], scratch[1], n);
    plane.weigh(scratch[1]);
    plane.addGrown(weight * bias, scratch[1], sourceU);
    plane.addGrown(weight, scratch[1], sourceQ);
    Vectors.multiply(noise.shape(plane, scratch[0]), plane.data().growth(), scratch[1], n);
    plane.weigh(scratch[1]);
    plane.addGrown(weight * bias * bias, scratch[1], uu);
    plane.addGrown(weight * bias, scratch[1], uq);
    plane.addGrown(weight, scratch[1], qq);
  }

  private void removeFloor(int x) {
    double floor = forward.field().prior().floor();
    for (int i = 0; i < uu[x].length; i++) {
      double share = 1 / (1 + floor * uu[x][i]);
      qq[x][i] -= floor * share * uq[x][i] * uq[x][i];
      sourceQ[x][i] -= floor * share * uq[x][i] * sourceU[x][i];
      uu[x][i] *= share;
      uq[x][i] *= share;
      sourceU[x][i] *= share;
    }
  }
}
