package jares.sampler.field;

import jares.base.Vectors;
import jares.fft.modes.ChannelFft;
import jares.fft.modes.Fourier;
import jares.fft.modes.ModeSlice;
import jares.fft.modes.Modes;
import jares.grid.Footprint;
import jares.grid.FootprintValues;
import jares.model.Problem;
import jares.model.forward.Catalogue;
import jares.model.likelihood.Precision;
import jares.model.parameter.CatalogueParameters;
import jares.sampler.state.Excess;
import jares.sampler.state.FieldPattern;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;

/**
 * Finds the likeliest field that mimics an excess of galaxies. It is the Wiener filter v = (Sfid^-1
 * + T' W T)^-1 T' j, where j is the source that the excess would give. T adds up the channels at
 * their starting gains, each weighted by Omega_c0 / W, which is exact for one catalogue. Any fixed
 * v leaves the moves exact, so a rough one will do.
 *
 * <p>With v = Sfid T' r, r solves (W^-1 + T Sfid T') r = W^-1 j on the footprint. Conjugate
 * gradients find it, preconditioned by 1 / W + min Sfid.
 */
public final class WienerPatterns {
  private static final double TOLERANCE = 1e-3;

  private final Problem problem;
  private final Fourier fourier;
  private final ChannelFft transforms;
  private final Precision precision;
  private final List<double[]> gains;
  private final Footprint footprint;
  private final double[] fiducial;
  private final FootprintValues weight;

  public WienerPatterns(Problem problem, ChannelFft transforms, Precision precision) {
    this.problem = problem;
    this.transforms = transforms;
    this.precision = precision;
    fourier = transforms.fourier();
    gains =
        problem.field().channels().stream().map(channel -> channel.gains(problem.start())).toList();
    footprint = fourier.footprint();
    fiducial = problem.prior().shape().inSubBands(problem.prior().fiducial());
    precision.update(problem.typical());
    weight = precision.weight();
  }

  /** Collective. */
  public FieldPattern find(Excess excess) {
    FootprintValues solution =
        ConjugateGradients.solve(
            footprint, fourier.team(), target(excess), this::apply, this::precondition, TOLERANCE);
    Modes modes = new Modes(fourier);
    filter(solution, slice -> slice.of(modes).set(slice));
    transforms.readObserved((worker, x, values) -> solution.write(x, values[0]));
    return new FieldPattern(excess, modes, solution);
  }

  /** j / W, with j = sum V b^2 D E / rho, and E either 1 or F / (1 - alpha F). */
  private FootprintValues target(Excess excess) {
    FootprintValues target = new FootprintValues(footprint);
    problem
        .observations()
        .forEach(
            (plane, own) -> {
              Catalogue catalogue = problem.catalogues().get(plane.catalogue());
              CatalogueParameters values = problem.typical().get(plane.catalogue());
              int entry = excess.entryIn(catalogue);
              if (entry >= 0) {
                plane.slope(values.alpha(), entry, own[1]);
              } else {
                Arrays.fill(
                    own[1], 0, plane.size(), excess.isUniformIn(plane.catalogue()) ? -1 : 0);
              }
              plane.rate(values, own[0]);
              Vectors.multiply(own[0], own[1], own[0], plane.size());
              plane.weigh(own[0]);
              plane.grow(own[0]);
              plane.addTo(-catalogue.heat() * values.bias() * values.bias(), own[0], target);
            });
    setEach(target, target, (source, w) -> source / w);
    return target;
  }

  private void apply(FootprintValues direction, FootprintValues image) {
    setEach(image, direction, (own, w) -> own / w);
    filter(direction, slice -> {});
    transforms.readObserved(
        (worker, x, values) -> {
          for (int c = 0; c < values.length; c++) {
            weigh(c, x, values[c]);
            image.add(x, values[c]);
          }
        });
  }

  /** Shows the modes of Sfid T' r, and starts each channel's inverse transform of them. */
  private void filter(FootprintValues r, Consumer<ModeSlice> reader) {
    transforms.writeObserved(
        (worker, x, values) -> {
          for (int c = 0; c < values.length; c++) {
            r.read(x, values[c]);
            weigh(c, x, values[c]);
          }
        });
    transforms.editModes(
        slices -> {
          for (int c = 1; c < slices.length; c++) {
            slices[0].add(gains.get(c), slices[c]);
          }
          slices[0].set(fiducial, slices[0]);
          reader.accept(slices[0]);
          for (int c = 1; c < slices.length; c++) {
            slices[c].set(gains.get(c), slices[0]);
          }
        });
  }

  private void weigh(int channel, int x, float[] values) {
    float[] own = precision.withFirst(channel).plane(x);
    float[] first = weight.plane(x);
    for (int i = 0; i < own.length; i++) {
      values[i] *= own[i] / first[i];
    }
  }

  private void precondition(FootprintValues residual, FootprintValues out) {
    double least = problem.prior().leastFiducial();
    setEach(out, residual, (own, w) -> own / (1 / w + least));
  }

  /** Sets each voxel of {@code out} to a function of its value in {@code from} and of its W. */
  private void setEach(FootprintValues out, FootprintValues from, DoubleBinaryOperator function) {
    footprint.forEachPlane(
        (worker, x) -> {
          float[] values = from.plane(x);
          for (int i = 0; i < values.length; i++) {
            out.plane(x)[i] = (float) function.applyAsDouble(values[i], weight.plane(x)[i]);
          }
        });
  }
}
