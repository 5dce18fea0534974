package jares.model.likelihood;

import jares.base.Vectors;
import jares.grid.Footprint;
import jares.grid.PlaneSums;
import jares.model.cells.CellCoupling;
import jares.model.cells.Cells;
import jares.model.forward.CataloguePlane;
import jares.model.forward.ForwardModel;
import jares.model.parameter.CatalogueParameters;
import jares.survey.SurveySize;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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
  private final Cells cells;
  private Optional<PairCells> coupled = Optional.empty();
  private double[] updatedFor = {};

  public PairPrecision(ForwardModel forward, NoiseModel noise, Cells cells) {
    this.forward = forward;
    this.cells = cells;
    this.noise = noise;
    footprint = forward.observations().footprint();
    uu = footprint.newValues();
    uq = footprint.newValues();
    qq = footprint.newValues();
    sourceU = footprint.newValues();
    sourceQ = footprint.newValues();
  }

  public static double bytes(SurveySize size) {
    return size.bytesOnFootprint(5);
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

  /** Makes all those of these values. */
  public void update(List<CatalogueParameters> values) {
    double[] flat = CatalogueParameters.flat(values);
    if (Arrays.equals(flat, updatedFor)) {
      return;
    }
    updatedFor = flat;
    footprint.forEachPlane(
        (worker, x) ->
            Stream.of(uu, uq, qq, sourceU, sourceQ).forEach(all -> Arrays.fill(all[x], 0)));
    forward
        .observations()
        .forEach((plane, scratch) -> add(plane, values.get(plane.catalogue()), scratch));
    footprint.forEachPlane((worker, x) -> removeFloor(x));
    double floor = forward.field().prior().floor();
    coupled =
        cells.isEmpty()
            ? Optional.empty()
            : Optional.of(new PairCells(new CellCoupling(cells, values, floor, uu), this, floor));
  }

  /** What patches and shells change. All else here is for amplitudes of 0. */
  public Optional<PairCells> cells() {
    return coupled;
  }

  /** Replaces a plane's u and q by the derivatives of the log-likelihood by them. */
  public void pull(int x, double[] u, double[] q) {
    double[] ofUu = uu[x];
    double[] ofUq = uq[x];
    double[] ofQq = qq[x];
    double[] onU = sourceU[x];
    double[] onQ = sourceQ[x];
    for (int i = 0; i < ofUu.length; i++) {
      double first = u[i];
      double second = q[i];
      u[i] = onU[i] - ofUu[i] * first - ofUq[i] * second;
      q[i] = onQ[i] - ofUq[i] * first - ofQq[i] * second;
    }
  }

  /** A plane's part of minus the log-likelihood. */
  public double energy(int x, double[] u, double[] q) {
    double sum = 0;
    for (int i = 0; i < uu[x].length; i++) {
      sum +=
          u[i] * (uu[x][i] * u[i] / 2 + uq[x][i] * q[i] - sourceU[x][i])
              + q[i] * (qq[x][i] * q[i] / 2 - sourceQ[x][i]);
    }
    return sum;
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

  private void add(CataloguePlane plane, CatalogueParameters values, double[][] scratch) {
    int n = plane.size();
    double bias = values.bias();
    double weight = forward.catalogues().get(plane.catalogue()).heat();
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
