package jares.survey;

import jares.grid.Box;
import jares.grid.PlaneSums;
import jares.grid.Slab;
import jares.parallel.Team;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;

/** Loops over a catalogue's planes on this rank's slab, on all threads. x is a plane's index. */
public record SlabWork(Box box, Team team) {
  /** Makes something of one plane. Threads may call it at once. */
  @FunctionalInterface
  public interface OfPlane<T> {
    T of(ObservedPlane plane, int x);
  }

  /** Adds one plane's terms to some sums, which start at 0. */
  @FunctionalInterface
  public interface PlaneTerms {
    void add(ObservedPlane plane, int x, double[] sums);
  }

  public Slab slab() {
    return Slab.of(box.n0(), team.communicator());
  }

  public void forEach(IntConsumer task) {
    slab().forEach(team.workers(), (worker, x) -> task.accept(x));
  }

  public void forEach(List<ObservedPlane> planes, ObjIntConsumer<ObservedPlane> visit) {
    forEach(x -> visit.accept(planes.get(x - slab().start()), x));
  }

  public List<ObservedPlane> build(IntFunction<ObservedPlane> make) {
    ObservedPlane[] planes = new ObservedPlane[slab().planes()];
    forEach(x -> planes[x - slab().start()] = make.apply(x));
    return List.of(planes);
  }

  public List<ObservedPlane> change(List<ObservedPlane> planes, OfPlane<ObservedPlane> change) {
    return build(x -> change.of(planes.get(x - slab().start()), x));
  }

  /** An array for each plane, by x. Those of other ranks are null. */
  public double[][] arrays(List<ObservedPlane> planes, OfPlane<double[]> values) {
    double[][] arrays = new double[box.n0()][];
    forEach(planes, (plane, x) -> arrays[x] = values.of(plane, x));
    return arrays;
  }

  /** The totals of {@code width} sums. Collective. */
  public double[] sums(List<ObservedPlane> planes, int width, PlaneTerms terms) {
    int start = slab().start();
    return PlaneSums.over(
        team, box.n0(), width, (worker, x, sums) -> terms.add(planes.get(x - start), x, sums));
  }

  /** The total of one number. Collective. */
  public double sum(List<ObservedPlane> planes, OfPlane<Double> term) {
    return sums(planes, 1, (plane, x, sum) -> sum[0] = term.of(plane, x))[0];
  }
}
