package jares.sampler.field;

import jares.base.Floats;
import jares.grid.Footprint;
import jares.grid.FootprintValues;
import jares.grid.PlaneSums;
import jares.parallel.Team;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleBiFunction;

/** Solves a symmetric, positive system for values on a footprint. */
public final class ConjugateGradients {
  private static final int MOST_ITERATIONS = 100;

  private ConjugateGradients() {}

  /**
   * The matrix and the preconditioner each set their second argument from their first. It stops
   * when the residual has fallen to the tolerance, and leaves that in place of the target.
   * Collective.
   */
  public static FootprintValues solve(
      Footprint footprint,
      Team team,
      FootprintValues target,
      BiConsumer<FootprintValues, FootprintValues> matrix,
      BiConsumer<FootprintValues, FootprintValues> preconditioner,
      double tolerance) {
    ToDoubleBiFunction<FootprintValues, FootprintValues> dot =
        (a, b) ->
            PlaneSums.of(
                team,
                footprint.box().n0(),
                (worker, x) -> Floats.dot(a.plane(x), b.plane(x), footprint.size(x)));
    FootprintValues solution = new FootprintValues(footprint);
    FootprintValues direction = new FootprintValues(footprint);
    FootprintValues image = new FootprintValues(footprint);
    preconditioner.accept(target, direction);
    double size = dot.applyAsDouble(target, direction);
    double goal = tolerance * tolerance * size;
    for (int iteration = 0; iteration < MOST_ITERATIONS && size > goal; iteration++) {
      matrix.accept(direction, image);
      double step = size / dot.applyAsDouble(direction, image);
      solution.combine(1, step, direction);
      target.combine(1, -step, image);
      double previous = size;
      preconditioner.accept(target, image);
      size = dot.applyAsDouble(target, image);
      direction.combine(size / previous, 1, image);
    }
    return solution;
  }
}
