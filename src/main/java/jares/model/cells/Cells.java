package jares.model.cells;

import jares.base.Vectors;
import jares.config.Config;
import jares.grid.FootprintValues;
import jares.grid.PlaneSums;
import jares.model.forward.CataloguePlane;
import jares.model.forward.ForwardModel;
import jares.model.parameter.CatalogueParameters;
import jares.survey.SurveySize;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * All patches and shells. A catalogue's counts gain V times the amplitudes a of each voxel's cells.
 * These have a normal prior of sd 1, but for a mean of 0 over each partition, weighted by V, so
 * that nmean stays the catalogue's mean density. V must be fixed.
 *
 * <p>Write U for the voxels' membership and w for V times the catalogue's weight over rho. Given
 * the field, a has the precision U' w U + 1.
 */
public final class Cells {
  private final ForwardModel forward;
  private final List<CellCensus> census;
  private final CellOrder order;

  /** By catalogue, plane, partition of that catalogue and voxel: the place of its cell. */
  private final short[][][][] labels;

  /** w D, by catalogue and plane. */
  private final double[][][] grownWeights;

  private final List<double[]> constraints = new ArrayList<>();
  private final Function<CataloguePlane, double[]> rate;
  private final Envelope envelope;
  private CellPrecision precision;
  private CellGaussian givenField;
  private double[] pulledFor = {};
  private double[] pullOfData = {};

  /** Collective. It may have no cell, and then costs nothing. */
  public Cells(Config config, ForwardModel forward, Function<CataloguePlane, double[]> rate) {
    this.forward = forward;
    this.rate = rate;
    census = CellCensus.of(config, forward.survey(), forward.observations().team());
    order = CellOrder.of(census);
    int planes = forward.survey().box().n0();
    labels = new short[forward.catalogues().size()][planes][0][];
    grownWeights = new double[labels.length][planes][0];
    PlaneSums rates = newSums(1);

    forward
        .observations()
        .forEach(
            (plane, scratch) -> {
              if (config.catalogues().get(plane.catalogue()).cells().any()) {
                label(plane);
                grownWeights[plane.catalogue()][plane.x()] = new double[plane.size()];
                addTo(rates, 0, plane, rate.apply(plane));
              }
            });
    double[] totals = total(rates);
    for (int[] places : order.places()) {
      double[] own = new double[size()];
      IntStream.of(places).forEach(place -> own[place] = totals[place]);
      constraints.add(own);
    }
    envelope = new Envelope(order.first());
    weigh();
  }

  /** Takes w from the planes' noise as it now is. Collective. */
  public void weigh() {
    PlaneSums weights = new PlaneSums(forward.survey().box().n0(), 1);
    forward
        .observations()
        .forEach(
            (plane, scratch) -> {
              double[] own = grownWeights(plane);
              if (own.length > 0) {
                Vectors.scale(
                    forward.catalogues().get(plane.catalogue()).heat(),
                    rate.apply(plane),
                    own,
                    own.length);
                plane.weigh(own);
                weights.add(plane.x(), 0, Vectors.sum(own, own.length));
                plane.grow(own);
              }
            });
    precision =
        new CellPrecision(
            forward.observations(), envelope, labels, grownWeights, total(weights)[0]);
    givenField = new CellGaussian(envelope, precision.givenField(), constraints);
    pulledFor = new double[0];
  }

  public static double bytes(SurveySize size) {
    return size.bytesOnCatalogues(1) + 2.0 * Short.BYTES * (double) size.observed();
  }

  public int size() {
    return order.first().length;
  }

  public boolean isEmpty() {
    return size() == 0;
  }

  public List<CellCensus> census() {
    return census;
  }

  /** Each partition's part of a vector, in the order of its cells and under its name. */
  public Map<String, double[]> byName(double[] vector) {
    Map<String, double[]> parts = new LinkedHashMap<>();
    for (int p = 0; p < census.size(); p++) {
      parts.put(census.get(p).partition().name(), Vectors.pick(vector, order.places()[p]));
    }
    return parts;
  }

  public CellGaussian givenField() {
    return givenField;
  }

  /** Subtracts V times the amplitudes from a plane's residual. */
  public void subtract(
      CataloguePlane plane, double[] amplitudes, double[] rate, double[] residual) {
    for (short[] cell : labels(plane)) {
      for (int i = 0; i < cell.length; i++) {
        residual[i] -= rate[i] * amplitudes[cell[i]];
      }
    }
  }

  /**
   * The pull of the counts less their rate. The moves of an iteration ask for the same one.
   * Collective.
   */
  double[] pullOfData(List<CatalogueParameters> values) {
    double[] flat = CatalogueParameters.flat(values);
    if (!Arrays.equals(flat, pulledFor)) {
      Absorption sums = new Absorption(this, 1);
      forward
          .observations()
          .forEach(
              (plane, scratch) -> {
                if (sums.wants(plane)) {
                  plane.rate(values.get(plane.catalogue()), scratch[0]);
                  Vectors.combine(1, plane.count(), -1, scratch[0], scratch[0], plane.size());
                  sums.add(plane, 0, scratch[0], scratch[0]);
                }
              });
      pullOfData = sums.pulls()[0];
      pulledFor = flat;
    }
    return pullOfData;
  }

  ForwardModel forward() {
    return forward;
  }

  /** With a white floor integrated out; see {@link CellPrecision#aboveFloor}. Collective. */
  CellGaussian aboveFloor(double[] biases, double floor, FootprintValues weight) {
    return new CellGaussian(envelope, precision.aboveFloor(biases, floor, weight), constraints);
  }

  short[][] labels(CataloguePlane plane) {
    return labels[plane.catalogue()][plane.x()];
  }

  double[] grownWeights(CataloguePlane plane) {
    return grownWeights[plane.catalogue()][plane.x()];
  }

  /** The places of a catalogue's cells. */
  int[] placesOf(int catalogue) {
    return partitionsOf(catalogue).flatMap(p -> IntStream.of(order.places()[p])).toArray();
  }

  PlaneSums newSums(int vectors) {
    return new PlaneSums(forward.survey().box().n0(), vectors * size());
  }

  /** Adds U' times a plane's values to one of the vectors. */
  void addTo(PlaneSums sums, int vector, CataloguePlane plane, double[] values) {
    for (short[] cell : labels(plane)) {
      sums.addByLabel(plane.x(), vector * size(), cell, values);
    }
  }

  /** Collective. */
  double[] total(PlaneSums sums) {
    return sums.total(forward.observations().team());
  }

  private void label(CataloguePlane plane) {
    labels[plane.catalogue()][plane.x()] =
        partitionsOf(plane.catalogue())
            .mapToObj(
                p -> {
                  int[] cells =
                      CellCensus.cellsOf(census.get(p).partition(), forward.survey(), plane.x());
                  short[] own = new short[cells.length];
                  for (int i = 0; i < own.length; i++) {
                    own[i] =
                        (short)
                            order.places()[p][Arrays.binarySearch(census.get(p).cells(), cells[i])];
                  }
                  return own;
                })
            .toArray(short[][]::new);
  }

  private IntStream partitionsOf(int catalogue) {
    return IntStream.range(0, census.size())
        .filter(p -> census.get(p).partition().catalogue() == catalogue);
  }
}
