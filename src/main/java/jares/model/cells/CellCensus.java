package jares.model.cells;

import jares.base.InputException;
import jares.base.Text;
import jares.config.Config;
import jares.grid.Box;
import jares.grid.Grouping;
import jares.parallel.Team;
import jares.survey.ObservedPlane;
import jares.survey.SlabWork;
import jares.survey.Survey;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The cells of one partition that hold an observed voxel.
 *
 * @param cells their numbers, ascending
 * @param distance the mean over the catalogue's window, in Mpc/h
 */
public record CellCensus(Partition partition, int[] cells, double distance) {
  private static final int MOST_PATCHES = 16_384;

  /** Patches tie all shells to each other. Without them, a label's range is the limit. */
  private static final int MOST_SHELLS_WITH_PATCHES = 1024;

  private static final int MOST_SHELLS = Short.MAX_VALUE;

  /** Every patch can meet every shell, and each thread holds those sums. */
  private static final int MOST_PAIRS = 1_000_000;

  /** Those of all partitions. It refuses cells that are too small or too many. Collective. */
  public static List<CellCensus> of(Config config, Survey survey, Team team) {
    List<CellCensus> all =
        Partition.of(config, c -> survey.catalogues().get(c).regions()).stream()
            .map(own -> of(own, config.box(), survey, team))
            .toList();
    long patches = count(all, Partition.Patches.class);
    long shells = count(all, Partition.Shells.class);
    int mostShells = patches > 0 ? MOST_SHELLS_WITH_PATCHES : MOST_SHELLS;
    if (patches > MOST_PATCHES || shells > mostShells || patches * shells > MOST_PAIRS) {
      throw new InputException(
          "the catalogues have %d sky_patches and %d radial_shells in all their regions, which is more than can be solved for: at most %d and %d, with a product of at most %,d. Halve an nside, or widen the shells",
          patches, shells, MOST_PATCHES, mostShells, MOST_PAIRS);
    }
    return all;
  }

  /** Says how many modes are free, and which scales they touch. */
  public String describe() {
    double side = partition.side(distance);
    int regions = partition instanceof Partition.Shells shells ? shells.regionCount() : 1;
    String what =
        partition instanceof Partition.Patches
            ? Text.format(
                "%d sky patches, %.3g Mpc/h wide at the mean distance of %.4g Mpc/h",
                cells.length, side, distance)
            : Text.format(
                "%d radial shells of %.3g Mpc/h%s",
                cells.length, side, regions > 1 ? " in " + regions + " regions" : "");
    String touched =
        partition instanceof Partition.Patches
            ? "across the line of sight"
            : "along the line of sight and the same all over "
                + (regions > 1 ? "a region" : "the sky");
    return Text.format(
        "catalog_%d: %s, or %d free modes. They absorb waves that are %s, up to about k = %.2g h/Mpc",
        partition.catalogue(), what, cells.length - 1, touched, Math.PI / side);
  }

  /** The cell of each of a plane's observed voxels. */
  public static int[] cellsOf(Partition partition, Survey survey, int x) {
    Grouping cells = partition::cellOf;
    return cells.ofVoxels(survey.box(), x, survey.plane(partition.catalogue(), x).voxel());
  }

  /** The survey may be on a coarser grid than {@code box}. */
  private static CellCensus of(Partition partition, Box box, Survey survey, Team team) {
    SlabWork work = new SlabWork(survey.box(), team);
    double distance = meanDistance(work, survey.catalogues().get(partition.catalogue()).planes());
    requireAVoxel(partition, distance, box.longestSpacing());
    double[] held = new double[partition.bound(box.reach())];
    work.forEach(x -> Arrays.stream(cellsOf(partition, survey, x)).forEach(cell -> held[cell] = 1));
    team.communicator().max(held);
    return new CellCensus(
        partition,
        IntStream.range(0, held.length).filter(cell -> held[cell] > 0).toArray(),
        distance);
  }

  private static void requireAVoxel(Partition partition, double distance, double voxel) {
    double side = partition.side(distance);
    if (side >= voxel * (1 - 1e-9)) {
      return;
    }
    String problem;
    if (partition instanceof Partition.Patches patches) {
      int nside = Integer.highestOneBit((int) (patches.grid().nside() * side / voxel));
      problem =
          Text.format(
              "%d: at the catalogue's mean distance, %.4g Mpc/h, a patch is %.3g Mpc/h wide, which is less than a voxel of %.3g. %s",
              patches.grid().nside(),
              distance,
              side,
              voxel,
              nside > 0 ? "Use " + nside + " or less" : "Use smaller voxels");
    } else {
      problem =
          Text.format("%.6g: a shell must be at least as wide as a voxel, %.6g Mpc/h", side, voxel);
    }
    throw new InputException(
        "[catalog_" + partition.catalogue() + "] " + partition.key() + " = " + problem);
  }

  private static double meanDistance(SlabWork work, List<ObservedPlane> planes) {
    double[] sums =
        work.sums(
            planes,
            2,
            (plane, x, out) -> {
              for (int i = 0; i < plane.size(); i++) {
                out[0] += plane.window()[i];
                out[1] += plane.window()[i] * work.box().distance(x, plane.voxel()[i]);
              }
            });
    return sums[1] / sums[0];
  }

  private static long count(List<CellCensus> all, Class<? extends Partition> kind) {
    return all.stream()
        .filter(own -> kind.isInstance(own.partition))
        .mapToLong(own -> own.cells.length)
        .sum();
  }
}
