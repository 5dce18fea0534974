package jares.survey;

import jares.grid.Box;
import jares.grid.PlaneSums;
import jares.grid.Slab;
import jares.parallel.Team;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;

/** Loops over a catalogue's planes on this rank's slab. */
public record SlabWork(Box box, Team team) {
  public Slab slab() {
    return Slab.of(box.n0(), team.communicator());
  }

  /** Makes each plane from its index in the box, on all threads. */
  public List<ObservedPlane> build(IntFunction<ObservedPlane> make) {
    Slab slab = slab();
    ObservedPlane[] planes = new ObservedPlane[slab.planes()];
    team.workers()
        .forEach(slab.start(), slab.end(), (worker, x) -> planes[x - slab.start()] = make.apply(x));
    return List.of(planes);
  }

  /** Visits each plane with its index in the box, on all threads. */
  public void forEach(List<ObservedPlane> planes, ObjIntConsumer<ObservedPlane> visit) {
    int start = slab().start();
    team.workers().forEach(0, planes.size(), (worker, i) -> visit.accept(planes.get(i), start + i));
  }

  /** Totals of the {@code width} sums that {@code terms} adds to for each plane. Collective. */
  public double[] sum(
      List<ObservedPlane> planes, int width, BiConsumer<ObservedPlane, double[]> terms) {
    int start = slab().start();
    return PlaneSums.over(
        team, box.n0(), width, (worker, x, sums) -> terms.accept(planes.get(x - start), sums));
  }
}
