package jares.model.cells;

import jares.base.Vectors;
import jares.grid.PlaneSums;
import jares.model.forward.CataloguePlane;
import jares.model.forward.Observations;
import jares.model.parameter.CatalogueParameters;
import java.util.List;

/**
 * How the amplitudes and the field's values on the footprint hold each other, with the catalogues'
 * parameters fixed and a white floor integrated out. The amplitudes take B a from the source j of
 * the field.
 */
public final class CellCoupling {
  private final Cells cells;
  private final Observations observations;
  private final double[] biases;

  /** U' w times the contrast of the counts. */
  private final double[] ofData;

  private final CellGaussian law;

  /**
   * Collective.
   *
   * @param softened each voxel's precision on the field, with the floor integrated out
   */
  public CellCoupling(
      Cells cells, List<CatalogueParameters> values, double floor, double[][] softened) {
    this.cells = cells;
    observations = cells.forward().observations();
    biases = values.stream().mapToDouble(CatalogueParameters::bias).toArray();
    ofData = cells.pullOfData(values);
    law = floor > 0 ? cells.givenModes(biases, floor, softened) : cells.givenField();
  }

  public CellGaussian law() {
    return law;
  }

  public double[] ofData() {
    return ofData;
  }

  public PlaneSums newSums() {
    return cells.newSums(1);
  }

  /**
   * Adds the signal's part of the pull in a plane.
   *
   * @param s the field, with the floor at its mean for a = 0
   * @param q empty without a quadrupole
   * @param signal room for a plane of the footprint
   */
  public void addSignal(PlaneSums sums, int x, double[] s, double[] q, double[] signal) {
    for (int c = 0; c < biases.length; c++) {
      CataloguePlane plane = observations.plane(c, x);
      double[] grown = cells.grownWeights(plane);
      int[] places = plane.places();
      double bias = biases[c];
      for (int i = 0; i < grown.length; i++) {
        signal[i] = bias * grown[i] * s[places[i]];
      }
      for (int i = 0; q.length > 0 && i < grown.length; i++) {
        signal[i] += grown[i] * q[places[i]];
      }
      cells.addTo(sums, 0, plane, signal);
    }
  }

  /** The pull on the amplitudes, once all planes are added. Collective. */
  public double[] pull(PlaneSums sums) {
    double[] pull = cells.total(sums);
    Vectors.combine(1, ofData, -1, pull, pull, pull.length);
    return pull;
  }

  /**
   * Adds a plane of B a to {@code onField}, and the same without the biases to {@code onQ} unless
   * that is empty.
   */
  public void spread(int x, double[] amplitudes, double[] onField, double[] onQ) {
    for (int c = 0; c < biases.length; c++) {
      CataloguePlane plane = observations.plane(c, x);
      spread(plane, biases[c], amplitudes, onField);
      if (onQ.length > 0) {
        spread(plane, 1, amplitudes, onQ);
      }
    }
  }

  private void spread(CataloguePlane plane, double scale, double[] amplitudes, double[] out) {
    short[][] labels = cells.labels(plane);
    double[] grown = cells.grownWeights(plane);
    int[] places = plane.places();
    if (labels.length == 1) {
      short[] only = labels[0];
      for (int i = 0; i < grown.length; i++) {
        out[places[i]] += scale * grown[i] * amplitudes[only[i]];
      }
    } else if (labels.length == 2) {
      short[] patch = labels[0];
      short[] shell = labels[1];
      for (int i = 0; i < grown.length; i++) {
        out[places[i]] += scale * grown[i] * (amplitudes[patch[i]] + amplitudes[shell[i]]);
      }
    }
  }
}
