package jares.sampler.field;

import jares.base.Vectors;
import jares.fft.Fourier;
import jares.grid.Footprint;
import jares.grid.PlaneSums;
import jares.model.Problem;
import jares.model.forward.Catalogue;
import jares.model.forward.PowerPrior;
import jares.model.likelihood.Precision;
import jares.model.parameter.CatalogueParameters;
import jares.sampler.state.Pattern;
import java.util.Arrays;

/**
 * Finds the likeliest field that mimics a uniform excess, or a template, in the surveys: v =
 * (Sfid^-1 + W)^-1 j. Any fixed v leaves the moves exact, so a rough one will do.
 *
 * <p>With v = Sfid r, r is 0 outside the footprint and solves (W^-1 + Sfid) r = W^-1 j there.
 * Conjugate gradients find it, preconditioned by 1 / W + min Sfid.
 */
public final class WienerPatterns {
  private static final double TOLERANCE = 1e-3;
  private static final int MOST_ITERATIONS = 100;

  private final Problem problem;
  private final Fourier fourier;
  private final Footprint footprint;
  private final double[] fiducial;
  private final double floor;
  private final double[][] weight;

  public WienerPatterns(Problem problem, Fourier fourier, Precision precision) {
    this.problem = problem;
    this.fourier = fourier;
    this.footprint = fourier.footprint();
    this.fiducial = problem.prior().fiducial();
    this.floor = PowerPrior.least(fiducial);
    precision.update(problem.typical());
    this.weight = precision.weight();
  }

  /** The pattern of a template, or of {@link Pattern#UNIFORM}, times {@code scale}. Collective. */
  public Pattern find(int templateId, double scale) {
    double[][] solution = solve(target(templateId, scale));
    Pattern pattern = new Pattern(templateId, fourier.layout().newModes(), footprint.newValues());
    load(solution);
    fourier
        .fft()
        .editModes(
            (worker, slice, rows) -> {
              fourier.binned().scale(worker, slice, fiducial, rows, rows);
              Vectors.copy(rows, pattern.modes()[slice]);
            });
    fourier.store(pattern.observed());
    return pattern;
  }

  /** j / W, with j = sum V b^2 D T, and T either 1 or F / (1 - alpha F). */
  private double[][] target(int templateId, double scale) {
    double[][] target = footprint.newValues();
    problem
        .observations()
        .forEach(
            (plane, scratch) -> {
              Catalogue catalogue = problem.catalogues().get(plane.catalogue());
              CatalogueParameters values = problem.typical().get(plane.catalogue());
              int entry = catalogue.entryOf(templateId);
              if (entry >= 0) {
                plane.slope(values.alpha(), entry, scratch[1]);
              } else {
                Arrays.fill(
                    scratch[1],
                    0,
                    plane.size(),
                    Pattern.isUniformIn(templateId, plane.catalogue()) ? -1 : 0);
              }
              plane.response(1, values.alpha(), scratch[0]);
              Vectors.multiply(scratch[0], scratch[1], scratch[0], plane.size());
              plane.weigh(scratch[0]);
              double size = catalogue.heat() * values.nmean() * values.bias() * values.bias();
              plane.addGrown(-scale * size, scratch[0], target);
            });
    for (int x = 0; x < target.length; x++) {
      Vectors.divide(target[x], weight[x], target[x], target[x].length);
    }
    return target;
  }

  private double[][] solve(double[][] residual) {
    double[][] solution = footprint.newValues();
    double[][] direction = footprint.newValues();
    double[][] image = footprint.newValues();
    double size = precondition(residual, direction);
    double goal = TOLERANCE * TOLERANCE * size;
    for (int iteration = 0; iteration < MOST_ITERATIONS && size > goal; iteration++) {
      apply(direction, image);
      double step = size / dot(direction, image);
      footprint.combine(1, solution, step, direction, solution);
      footprint.combine(1, residual, -step, image, residual);
      double previous = size;
      size = precondition(residual, image);
      footprint.combine(1, image, size / previous, direction, direction);
    }
    return solution;
  }

  private void apply(double[][] direction, double[][] image) {
    load(direction);
    fourier
        .fft()
        .editModes(
            (worker, slice, rows) -> fourier.binned().scale(worker, slice, fiducial, rows, rows));
    fourier
        .fft()
        .readObserved(
            (worker, x, values) ->
                Arrays.setAll(image[x], i -> values[i] + direction[x][i] / weight[x][i]));
  }

  /** Sets out to the preconditioned residual, and returns its product with the residual. */
  private double precondition(double[][] residual, double[][] out) {
    footprint.forEachPlane(
        (worker, x) -> Arrays.setAll(out[x], i -> residual[x][i] / (1 / weight[x][i] + floor)));
    return dot(residual, out);
  }

  private void load(double[][] observed) {
    fourier
        .fft()
        .writeObserved(
            (worker, x, values) -> System.arraycopy(observed[x], 0, values, 0, observed[x].length));
  }

  private double dot(double[][] a, double[][] b) {
    return PlaneSums.over(
        fourier.team(),
        a.length,
        1,
        (worker, x, sums) -> sums[0] = Vectors.dot(a[x], b[x], a[x].length))[0];
  }
}
