package jares.grid;

import jares.parallel.Team;
import java.util.function.ToDoubleBiFunction;

/**
 * Sums over a distributed cube whose bits depend on neither the ranks nor the threads: each plane
 * is summed by itself, and the planes are added in order.
 */
public final class PlaneSums {
  /** Adds one plane's terms to {@code sums}, which start at 0. */
  @FunctionalInterface
  public interface Terms {
    void add(int worker, int plane, double[] sums);
  }

  private final int planes;
  private final int width;
  private final double[] table;

  /** Makes room for {@code width} sums over a cube of {@code planes} planes. */
  public PlaneSums(int planes, int width) {
    this.planes = planes;
    this.width = width;
    this.table = new double[Math.multiplyExact(planes, width)];
  }

  /** Sums over this rank's slab on all its threads, then over the ranks. Collective. */
  public static double[] over(Team team, int planes, int width, Terms terms) {
    PlaneSums all = new PlaneSums(planes, width);
    Slab slab = Slab.of(planes, team.communicator());
    slab.forEach(
        team.workers(),
        (worker, plane) -> {
          double[] sums = new double[width];
          terms.add(worker, plane, sums);
          all.set(plane, sums);
        });
    return all.total(team);
  }

  /** The same for one number from each plane, given the worker and the plane. */
  public static double of(Team team, int planes, ToDoubleBiFunction<Integer, Integer> term) {
    return over(team, planes, 1, (worker, x, sum) -> sum[0] = term.applyAsDouble(worker, x))[0];
  }

  /** Records the sums of one of this rank's planes. Threads may set different planes at once. */
  public void set(int plane, double[] sums) {
    System.arraycopy(sums, 0, table, plane * width, width);
  }

  /** Adds to one sum of a plane. */
  public void add(int plane, int index, double value) {
    table[plane * width + index] += value;
  }

  /** Adds each value to the sum of its label, counted from {@code first}. */
  public void addByLabel(int plane, int first, short[] labels, double[] values) {
    int start = plane * width + first;
    // Neighbours share a label, and each would wait for the other's sum. So four runs take turns.
    int run = labels.length / 4;
    for (int i = 0; i < run; i++) {
      table[start + labels[i]] += values[i];
      table[start + labels[run + i]] += values[run + i];
      table[start + labels[2 * run + i]] += values[2 * run + i];
      table[start + labels[3 * run + i]] += values[3 * run + i];
    }
    for (int i = 4 * run; i < labels.length; i++) {
      table[start + labels[i]] += values[i];
    }
  }

  /** The sums over all planes of all ranks. Collective, and called once. */
  public double[] total(Team team) {
    team.communicator().sum(table); // Exact: all ranks but one hold 0 in each place.
    double[] total = new double[width];
    for (int plane = 0; plane < planes; plane++) {
      for (int i = 0; i < width; i++) {
        total[i] += table[plane * width + i];
      }
    }
    return total;
  }
}
