package jares.model.likelihood;

import jares.base.Floats;
import jares.base.Vectors;
import jares.grid.Footprint;
import jares.grid.FootprintValues;
import jares.model.forward.CataloguePlane;
import jares.model.forward.Channel;
import jares.model.forward.ForwardModel;
import jares.model.parameter.CatalogueParameters;
import jares.survey.SurveySize;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the data say about the field. Given the catalogues' parameters, the log-likelihood of a
 * voxel's n channel values z is J . z - z' Omega z / 2. A catalogue with the coefficients a adds
 *
 * <pre>a a' V D^2 / rho   to Omega,   and   a D (N - lambda) / rho   to J</pre>
 *
 * The methods that take a {@code floor} integrate white noise of that variance out of the first
 * channel. They work on one plane x, and take an array for each of the first so many channels.
 */
public final class Precision {
  private final ForwardModel forward;
  private final NoiseModel noise;
  private final Footprint footprint;

  /** Omega's lower triangle, in the order of {@link #place}. */
  private final List<FootprintValues> matrix = new ArrayList<>();

  /**
   * The one array of zeros that stands for each pair of channels which no catalogue sees both of.
   */
  private @Nullable FootprintValues zeros;

  private final List<FootprintValues> source;
  private double[] updatedFor = {};

  public Precision(ForwardModel forward, NoiseModel noise) {
    this.forward = forward;
    this.noise = noise;
    footprint = forward.observations().footprint();
    source = forward.field().newValues(footprint);
    List<Channel> channels = forward.field().channels();
    for (int c = 0; c < channels.size(); c++) {
      for (Channel other : channels.subList(0, c + 1)) {
        Channel own = channels.get(c);
        boolean coupled =
            IntStream.range(0, forward.catalogues().size())
                .anyMatch(catalogue -> own.weight(catalogue) * other.weight(catalogue) != 0);
        FootprintValues element = coupled || zeros == null ? new FootprintValues(footprint) : zeros;
        zeros = coupled ? zeros : element;
        matrix.add(element);
      }
    }
  }

  /**
   * For so many channels, of which some are shared by all catalogues, and the others seen by one
   * each.
   */
  public static double bytes(SurveySize size, int channels, int shared) {
    int tracers = channels / shared - 1;
    int held =
        elements(shared) + tracers * (elements(shared) + shared * shared) + (tracers > 1 ? 1 : 0);
    return size.bytesOnFootprint(held + channels);
  }

  /** The number of elements in the lower triangle of Omega. */
  public static int elements(int channels) {
    return place(channels, 0);
  }

  /** Where an element of a symmetric matrix lies, if its lower triangle is listed row by row. */
  public static int place(int row, int column) {
    return row >= column ? row * (row + 1) / 2 + column : place(column, row);
  }

  /** W, the element of Omega for the first channel with itself. */
  public FootprintValues weight() {
    return withFirst(0);
  }

  /** The element of Omega for a channel with the first. */
  public FootprintValues withFirst(int channel) {
    return matrix.get(place(channel, 0));
  }

  /**
   * Hands over the storage of the first channel's J, and lets the caller change it and W. The next
   * {@link #update} computes all afresh.
   */
  public FootprintValues release() {
    forget();
    return source.get(0);
  }

  /** For when the noise has changed. */
  public void forget() {
    updatedFor = new double[0];
  }

  /** Computes Omega and J for these values, unless they are the last ones. */
  public void update(List<CatalogueParameters> values) {
    double[] flat = CatalogueParameters.flat(values);
    if (!Arrays.equals(flat, updatedFor)) {
      matrix.stream().distinct().forEach(FootprintValues::clear);
      source.forEach(FootprintValues::clear);
      forward
          .observations()
          .forEach((plane, scratch) -> add(plane, values.get(plane.catalogue()), scratch));
      updatedFor = flat;
    }
  }

  /** The largest W. Collective. */
  public double largestWeight() {
    double[] ofPlane = new double[footprint.box().n0()];
    footprint.forEachPlane(
        (worker, x) -> ofPlane[x] = Floats.largest(weight().plane(x), footprint.size(x)));
    forward.observations().team().communicator().max(ofPlane);
    return Vectors.largest(ofPlane, ofPlane.length);
  }

  /** Sets {@code out} to the gradient of the log-likelihood, J - Omega z. */
  public void gradient(int x, float[][] z, float[][] out) {
    for (int c = 0; c < z.length; c++) {
      for (int d = 0; d < z.length; d++) {
        float[] from = d == 0 ? source.get(c).plane(x) : out[c];
        FootprintValues element = matrix.get(place(c, d));
        if (!element.equals(zeros)) {
          Floats.lessProduct(from, element.plane(x), z[d], out[c], footprint.size(x));
        }
      }
    }
  }

  /**
   * Adds the floor's posterior mean to {@code out}, given the first channel's gradient without it.
   */
  public void addFloorMean(int x, float floor, float[] gradient, float[] out) {
    float[] weight = weight().plane(x);
    for (int i = 0; i < weight.length; i++) {
      out[i] += floor * gradient[i] / (1 + floor * weight[i]);
    }
  }

  /** Sets {@code out}, which may be the gradient, to that with the floor integrated out. */
  public void integrateFloor(int x, float floor, float[][] gradient, float[][] out) {
    float[] weight = weight().plane(x);
    float[] first = gradient[0];
    float[] above = out[0];
    for (int i = 0; i < weight.length; i++) {
      // As a difference, it would cancel in dense voxels.
      above[i] = first[i] / (1 + floor * weight[i]);
    }
    for (int c = 1; c < out.length; c++) {
      float[] coupling = withFirst(c).plane(x);
      float[] own = gradient[c];
      float[] less = out[c];
      for (int i = 0; i < weight.length; i++) {
        less[i] = own[i] - floor * coupling[i] * above[i];
      }
    }
  }

  /**
   * Sets the first {@link #elements} arrays of {@code out} to Omega with the floor integrated out,
   * Omega_cd - floor Omega_c0 Omega_d0 / (1 + floor W), and overwrites the next one.
   */
  public void matrixAboveFloor(int x, float floor, float[][] out) {
    int n = footprint.size(x);
    for (int element = 0; element < matrix.size(); element++) {
      matrix.get(element).read(x, out[element]);
    }
    float[] weight = out[0];
    float[] share = out[matrix.size()];
    for (int i = 0; i < n; i++) {
      share[i] = 1 / (1 + floor * weight[i]);
    }
    // From the last row up, so that each row still finds the first column as it was.
    for (int c = source.size() - 1; c >= 0; c--) {
      float[] first = out[place(c, 0)];
      for (int d = 1; d <= c; d++) {
        float[] other = out[place(d, 0)];
        float[] element = out[place(c, d)];
        for (int i = 0; i < n; i++) {
          element[i] -= floor * share[i] * first[i] * other[i];
        }
      }
      Floats.multiply(share, first, first, n);
    }
  }

  private void add(CataloguePlane plane, CatalogueParameters values, double[][] scratch) {
    int n = plane.size();
    double[] weight = scratch[0];
    double[] pull = scratch[1];
    double[] grown = scratch[2];
    Vectors.divide(plane.data().growth(), plane.noise(), grown, n);
    plane.response(1, values.alpha(), weight);
    Vectors.combine(1, plane.count(), -values.nmean(), weight, pull, n);
    Vectors.multiply(grown, pull, pull, n);
    Vectors.multiply(grown, noise.shape(plane, weight), weight, n);
    plane.grow(weight);
    double heat = forward.catalogues().get(plane.catalogue()).heat();
    double[] a = forward.field().coefficients(plane.catalogue(), values.bias());
    int[] seen = IntStream.range(0, a.length).filter(c -> a[c] != 0).toArray();
    for (int i = 0; i < seen.length; i++) {
      int c = seen[i];
      plane.addTo(heat * a[c], pull, source.get(c));
      for (int d : Arrays.copyOf(seen, i + 1)) {
        plane.addTo(
            heat * noise.amplitude(values.nmean()) * a[c] * a[d], weight, matrix.get(place(c, d)));
      }
    }
  }
}
