package jares.mock.field;

import jares.base.Vectors;
import jares.cosmology.PowerSpectrum;
import jares.fft.DistributedFft;
import jares.fft.ModeLayout;
import jares.fft.lines.ComplexRows;
import jares.grid.Axis;
import jares.grid.Box;
import jares.grid.Footprint;
import jares.grid.KBins;
import jares.grid.PlaneSums;
import jares.grid.PlaneVisitor;
import jares.grid.Slab;
import jares.grid.VoxelSums;
import jares.parallel.Team;
import jares.random.RandomKey;
import jares.survey.SlabWork;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Measures a displaced mock in its whole periodic box, today, with no survey and no Poisson noise.
 * Each cell is one weighted point, at a random place in it, whose small noise is known and taken
 * off.
 *
 * @param rate f; 0 in real space
 */
public record WholeBox(
    LinearLattice cells,
    double rate,
    double sigmaV,
    Satellites satellites,
    RandomKey key,
    Team team) {
  private static final double QUANTUM = 0x1p-20;
  private static final int PLANES_A_ROUND = 8;
  private static final int NO_AXIS = -1;

  /** Shows the matter's contrast in real space, in the voxels of a coarser grid. Collective. */
  public void readMatter(Box coarse, PlaneVisitor reader) {
    VoxelSums sums = counted(coarse, LagrangianBias.NONE, NO_AXIS);
    double share = (double) coarse.voxels() / (double) cells.box().voxels();
    SlabWork work = new SlabWork(coarse, team);
    work.forEach(
        x -> {
          double[][] rows = new double[coarse.n1()][coarse.n2()];
          toContrast(sums.take(x), share, rows);
          reader.visit(x, rows);
        });
  }

  /**
   * The orders 0, 2 and 4 by bin, averaged over the axes as lines of sight, and taken to each bin's
   * mean k along the fiducial spectrum. NaN past half of the cells' Nyquist wave number.
   * Collective.
   *
   * @param density the galaxies', in (h/Mpc)^3
   */
  public double[][] multipoles(
      LagrangianBias bias, double density, KBins bins, PowerSpectrum fiducial) {
    Box box = cells.box();
    DistributedFft fft = new DistributedFft(Footprint.empty(box, team), team, true);
    double noise = box.voxelVolume() * meanSquareWeight(bias);
    double[] total = new double[4 * bins.count()];
    PowerSpectrum shape = fiducial.tabulated(bins.upperEdge(bins.count() - 1));
    for (int axis = 0; axis < 3; axis++) {
      int sight = axis;
      VoxelSums sums = counted(box, bias, sight);
      fft.writeVoxels((x, rows) -> toContrast(sums.take(x), 1, rows));
      PlaneSums partial = new PlaneSums(box.n2(), total.length);
      fft.readModes(
          (worker, slice, rows) ->
              partial.set(
                  slice, binned(fft.layout(), slice, rows, sight, noise, density, bins, shape)));
      Vectors.combine(1, total, 1, partial.total(team), total, total.length);
    }
    double[][] orders = new double[3][bins.count()];
    for (int m = 0; m < bins.count(); m++) {
      boolean known = bins.isInferred(m) && bins.meanK(m) < box.nyquist() / 2;
      for (int order = 0; order < orders.length; order++) {
        orders[order][m] =
            known
                ? fiducial.at(bins.meanK(m)) * total[4 * m + order] / total[4 * m + 3]
                : Double.NaN;
      }
    }
    return orders;
  }

  /**
   * For each bin, the sums of (2 l + 1) L_l P / Pfid for the three orders, and the number of modes.
   */
  private double[] binned(
      ModeLayout layout,
      int slice,
      ComplexRows rows,
      int sight,
      double noise,
      double density,
      KBins bins,
      PowerSpectrum fiducial) {
    double[] sums = new double[4 * bins.count()];

    List<Axis> axes = cells.box().axes();
    double highest = bins.upperEdge(bins.count() - 1);
    for (int row = 0; row < layout.box().n0(); row++) {
      for (int j = 0; j < rows.width(); j++) {
        double[] k = {layout.alongX(row), layout.alongY(j), layout.alongZ(slice)};
        double size = Math.sqrt(Vectors.dot(k, k, k.length));
        if (size == 0 || size >= highest) {
          continue;
        }
        double cube = 1;
        for (int a = 0; a < k.length; a++) {
          double phase = k[a] * axes.get(a).spacing() / 2;
          cube *= phase == 0 ? 1 : StrictMath.pow(StrictMath.sin(phase) / phase, 2);
        }
        int at = row * rows.width() + j;
        double squared = rows.re()[at] * rows.re()[at] + rows.im()[at] * rows.im()[at];
        double power = squared * cells.box().voxelVolume() / (cube * cube) - noise * (1 - cube);
        double mu2 = k[sight] * k[sight] / (size * size);
        int images = KBins.images(j, cells.box().n1());
        double ofCentres = power * StrictMath.exp(-mu2 * size * size * sigmaV * sigmaV);
        double term = images * satellites.power(ofCentres, density, size, mu2) / fiducial.at(size);
        int first = 4 * bins.binOf(size);
        sums[first] += term;
        sums[first + 1] += 5 * term * (3 * mu2 - 1) / 2;
        sums[first + 2] += 9 * term * ((35 * mu2 - 30) * mu2 + 3) / 8;
        sums[first + 3] += images;
      }
    }
    return sums;
  }

  private double meanSquareWeight(LagrangianBias bias) {
    Box box = cells.box();
    IntToDoubleFunction inPlane =
        x ->
            IntStream.range(0, box.n1() * box.n2())
                .mapToDouble(place -> StrictMath.pow(bias.weight(cells.contrast(x, place), 1), 2))
                .sum();
    return PlaneSums.of(team, box.n0(), (worker, x) -> inPlane.applyAsDouble(x))
        / (double) box.voxels();
  }

  /** Cloud in cell on the mock's own grid, and by the nearest voxel on another. */
  private VoxelSums counted(Box grid, LagrangianBias bias, int sight) {
    VoxelSums sums = new VoxelSums(grid, team.communicator());
    Slab slab = Slab.of(cells.box().n0(), team.communicator());
    int most = cells.box().n0() / team.communicator().size() + 1;
    for (int done = 0; done < most; done += PLANES_A_ROUND) {
      int first = Math.min(slab.end(), slab.start() + done);
      team.workers()
          .forEach(
              first,
              Math.min(slab.end(), first + PLANES_A_ROUND),
              (worker, x) -> addPlane(sums, x, bias, sight));
      sums.exchange();
    }
    return sums;
  }

  private void addPlane(VoxelSums sums, int plane, LagrangianBias bias, int sight) {
    List<Axis> fine = cells.box().axes();
    List<Axis> axes = sums.box().axes();
    int corners = sight == NO_AXIS ? 1 : 8;
    int area = cells.box().n1() * cells.box().n2();
    int[] planes = new int[corners * area];
    int[] places = new int[planes.length];
    double[] weights = new double[planes.length];
    UniformRandomProvider random = key.with(plane).generator();
    int[][] index = new int[3][2];
    double[][] share = new double[3][2];
    for (int place = 0; place < area; place++) {
      for (int a = 0; a < index.length; a++) {
        Axis axis = axes.get(a);
        double moved =
            cells.centre(a, plane, place)
                + (random.nextDouble() - 0.5) * fine.get(a).spacing()
                + cells.displacement(a, plane, place, 1)
                + (a == sight ? rate * cells.velocity(a, plane, place, 1) : 0);
        double at = (moved - axis.corner()) / axis.spacing() + (corners == 1 ? 0.5 : 0);
        double below = Math.floor(at);
        index[a][0] = Math.floorMod((int) below, axis.voxels());
        index[a][1] = index[a][0] + 1 == axis.voxels() ? 0 : index[a][0] + 1;
        share[a][1] = corners == 1 ? 0 : at - below;
        share[a][0] = 1 - share[a][1];
      }
      double quanta = bias.weight(cells.contrast(plane, place), 1) / QUANTUM;
      for (int corner = 0, entry = corners * place; corner < corners; corner++, entry++) {
        int x = corner & 1;
        int y = (corner >> 1) & 1;
        int z = corner >> 2;
        planes[entry] = index[0][x];
        places[entry] = index[1][y] * sums.box().n2() + index[2][z];
        weights[entry] = Math.rint(quanta * share[0][x] * share[1][y] * share[2][z]) * QUANTUM;
      }
    }
    sums.add(planes, places, weights, weights.length);
  }

  private static void toContrast(double[] counts, double scale, double[][] rows) {
    for (int y = 0; y < rows.length; y++) {
      int first = y * rows[y].length;
      Arrays.setAll(rows[y], z -> scale * counts[first + z] - 1);
    }
  }
}
