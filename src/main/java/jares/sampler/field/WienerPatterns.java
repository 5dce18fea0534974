package jares.sampler.field;
import jares.base.Floats;


import jares.base.Vectors;
import jares.fft.modes.ChannelFft;
import jares.fft.modes.Fourier;
import jares.fft.modes.Modes;
import jares.grid.Footprint;
import jares.grid.FootprintValues;
import jares.grid.PlaneSums;
import jares.model.Problem;
import jares.model.forward.Catalogue;
import jares.model.forward.PowerPrior;
import jares.model.likelihood.Precision;
import jares.model.parameter.CatalogueParameters;
import jares.sampler.state.Excess;
import jares.sampler.state.FieldPattern;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/**
 * Finds the likeliest field that mimics an excess of galaxies. It is the Wiener filter v = (Sfid^-1
 * + W)^-1 j, where j is the source that the excess would give. Any fixed v leaves the moves exact,
 * so a rough one will do, and only the first channel is counted.
 *
 * <p>With v = Sfid r, r is 0 outside the footprint and solves (W^-1 + Sfid) r = W^-1 j there.
 * Conjugate gradients find it, preconditioned by 1 / W + min Sfid.
 */
public final class WienerPatterns {
  private static final double TOLERANCE = 1e-3;
  private static final int MOST_ITERATIONS = 100;

  private final Problem problem;
  private final Fourier fourier;
  private final ChannelFft transform;
  private final Footprint footprint;
  private final double[] fiducial;
  private final FootprintValues weight;
  

  public WienerPatterns(Problem problem, Fourier fourier, Precision precision) {
    this.problem = problem;
    this.fourier = fourier;
    transform = new ChannelFft(fourier, List.of(fourier.fft()));
    footprint = fourier.footprint();
    fiducial = problem.prior().fiducial();
    precision.update(problem.typical());
    weight = precision.weight();
    
  }

  /** Collective. */
  public FieldPattern find(Excess excess) {
    FootprintValues solution = solve(target(excess));
    Modes modes = new Modes(fourier);
    transform.writeObserved((worker, x, values) -> solution.read(x, values[0]));
    fourier.editModes(
        slice -> {
          slice.set(fiducial, slice);
          slice.of(modes).set(slice);
        });
    transform.store(List.of(solution));
    return new FieldPattern(excess, modes, solution);
  }

  /** j / W, with j = sum V b^2 D T / rho, and T either 1 or F / (1 - alpha F). */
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

  private FootprintValues solve(FootprintValues residual) {
    FootprintValues solution = new FootprintValues(footprint);
    FootprintValues direction = new FootprintValues(footprint);
    FootprintValues image = new FootprintValues(footprint);
    double size = precondition(residual, direction);
    double goal = TOLERANCE * TOLERANCE * size;
    for (int iteration = 0; iteration < MOST_ITERATIONS && size > goal; iteration++) {
      apply(direction, image);
      double step = size / dot(direction, image);
      solution.combine(1, step, direction);
      residual.combine(1, -step, image);
      double previous = size;
      size = precondition(residual, image);
      direction.combine(size / previous, 1, image);
    }
    return solution;
  }

  private void apply(FootprintValues direction, FootprintValues image) {
    setEach(image, direction, (own, w) -> own / w);
    transform.writeObserved((worker, x, values) -> direction.read(x, values[0]));
    fourier.editModes(slice -> slice.set(fiducial, slice));
    transform.readObserved((worker, x, values) -> image.add(x, values[0]));
  }

  /** Sets out to the preconditioned residual, and returns its product with the residual. */
  private double precondition(FootprintValues residual, FootprintValues out) {
    double least = PowerPrior.least(fiducial);
    setEach(out, residual, (own, w) -> own / (1 / w + least));
    return dot(residual, out);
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

  private double dot(FootprintValues a, FootprintValues b) {
    return PlaneSums.of(fourier.team(), footprint.box().n0(), (worker, x) -> Floats.dot(a.plane(x), b.plane(x), footprint.size(x)));
  }
}
