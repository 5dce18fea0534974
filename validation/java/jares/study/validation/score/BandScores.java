package jares.study.validation.score;

import jares.base.Floats;
import jares.base.Vectors;
import jares.fft.modes.ChannelFft;
import jares.fft.modes.Fourier;
import jares.fft.modes.ModeSlice;
import jares.fft.modes.Modes;
import jares.grid.Footprint;
import jares.grid.FootprintValues;
import jares.grid.PlaneSums;
import jares.model.forward.BandShape;
import jares.model.forward.FieldModel;
import jares.model.parameter.Parameters;
import jares.parallel.Team;
import jares.sampler.field.ConjugateGradients;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The Gaussian likelihood of one catalogue's contrasts d, with the field integrated out. Their
 * covariance is C = N + T U T', where T adds the two channels. The parameters are ln U of each bin,
 * and then gamma of each bin. All is on one rank.
 */
final class BandScores {
  private static final double TOLERANCE = 1e-3;

  /** The modes of T' r, and those of the quadrupole's transform alone, for r = C^-1 d. */
  private record Filtered(Modes both, Modes quadrupole) {}

  private final Footprint footprint;
  private final Fourier fourier;
  private final ChannelFft transforms;
  private final double[] variance;
  private final double[] gamma;
  private final double least;

  /** N, with the white floor. */
  private final FootprintValues noise;

  BandScores(
      Footprint footprint, FieldModel field, Parameters values, FootprintValues noise, Team team) {
    this.footprint = footprint;
    this.noise = noise;
    BandShape shape = field.prior().shape();
    fourier = Fourier.of(footprint, shape.subBands(), team, true);
    transforms = field.newTransforms(fourier);
    variance = shape.inSubBands(field.variance(values));
    gamma = field.channels().get(1).gains(values);
    least = shape.least(field.variance(values));
  }

  /** The model's contrasts with no noise, for this white field [x][y][z]. */
  FootprintValues signal(double[][][] white) {
    double[] rms = Arrays.stream(variance).map(Math::sqrt).toArray();
    Modes modes = new Modes(fourier);
    fourier.fft().writeVoxels((x, rows) -> Vectors.copy(white[x], rows));
    fourier.readModes(slice -> slice.of(modes).set(rms, slice));
    transforms.writeModes(slices -> throughChannels(slices[0].of(modes), slices));
    return summedChannels();
  }

  /** The noise N alone, for the same. */
  FootprintValues noise(double[][][] white) {
    FootprintValues drawn = new FootprintValues(footprint);
    footprint.forEachPlane(
        (worker, x) -> {
          drawn.addFrom(x, white[x]);
          float[] values = drawn.plane(x);
          for (int i = 0; i < values.length; i++) {
            values[i] *= (float) Math.sqrt(noise.plane(x)[i]);
          }
        });
    return drawn;
  }

  /** The part of the score that depends on the data: r' C_a r / 2 for each parameter a. */
  double[] score(FootprintValues data) {
    Filtered own = filter(data);
    return products(own, own);
  }

  /** One draw of the Fisher matrix, r' C_a C^-1 C_b r / 2, from data that obey the model. */
  double[][] fisher(FootprintValues data, int[] parameters) {
    Filtered own = filter(data);
    return IntStream.of(parameters)
        .mapToObj(b -> Vectors.pick(products(own, filter(derivative(own, b))), parameters))
        .toArray(double[][]::new);
  }

  /** C_b r. */
  private FootprintValues derivative(Filtered own, int parameter) {
    double[] only = new double[gamma.length];
    only[parameter % gamma.length] = 1;
    double[] inBand = Vectors.product(fourier.subBands().spread(only), variance);
    boolean isGamma = parameter >= gamma.length;
    transforms.writeModes(
        slices -> {
          slices[0].set(inBand, slices[0].of(isGamma ? own.quadrupole() : own.both()));
          throughChannels(slices[0], slices);
          if (isGamma) {
            slices[1].add(inBand, slices[1].of(own.both()));
          }
        });
    return summedChannels();
  }

  private double[] products(Filtered one, Filtered other) {
    PlaneSums sums = fourier.newBinSums(2);
    one.both()
        .forEachSlice(
            slice -> {
              slice.addProducts(slice.of(other.both()), sums, 0);
              slice.addProducts(slice.of(other.quadrupole()), sums, 1);
              slice.of(one.quadrupole()).addProducts(slice.of(other.both()), sums, 1);
            });
    double[] ofSubBands = sums.total(fourier.team());
    double[] products = new double[2 * gamma.length];
    for (int j = 0; j < ofSubBands.length; j++) {
      products[j / fourier.subBands().parts()] += variance[j % variance.length] * ofSubBands[j] / 2;
    }
    return products;
  }

  private Filtered filter(FootprintValues data) {
    Filtered filtered = new Filtered(new Modes(fourier), new Modes(fourier));
    FootprintValues target = new FootprintValues(footprint);
    target.combine(0, 1, data);
    startAdjoint(
        ConjugateGradients.solve(
            footprint, fourier.team(), target, this::covariance, this::precondition, TOLERANCE));
    transforms.readModes(
        slices -> {
          slices[0].add(gamma, slices[1]);
          slices[0].of(filtered.both()).set(slices[0]);
          slices[1].of(filtered.quadrupole()).set(slices[1]);
        });
    return filtered;
  }

  private void covariance(FootprintValues r, FootprintValues out) {
    startAdjoint(r);
    transforms.editModes(
        slices -> {
          slices[0].add(gamma, slices[1]);
          slices[0].set(variance, slices[0]);
          throughChannels(slices[0], slices);
        });
    out.combine(0, 1, summedChannels());
    footprint.forEachPlane(
        (worker, x) ->
            Floats.addProduct(noise.plane(x), r.plane(x), out.plane(x), footprint.size(x)));
  }

  private void precondition(FootprintValues residual, FootprintValues out) {
    footprint.forEachPlane(
        (worker, x) -> {
          for (int i = 0; i < footprint.size(x); i++) {
            out.plane(x)[i] = residual.plane(x)[i] / (noise.plane(x)[i] + (float) least);
          }
        });
  }

  private void startAdjoint(FootprintValues r) {
    transforms.writeObserved(
        (worker, x, values) -> Stream.of(values).forEach(own -> r.read(x, own)));
  }

  private void throughChannels(ModeSlice modes, ModeSlice[] slices) {
    slices[0].set(modes);
    slices[1].set(gamma, modes);
  }

  private FootprintValues summedChannels() {
    FootprintValues sum = new FootprintValues(footprint);
    transforms.readObserved(
        (worker, x, values) -> Stream.of(values).forEach(own -> sum.add(x, own)));
    return sum;
  }
}
