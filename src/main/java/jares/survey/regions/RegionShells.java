package jares.survey.regions;

import jares.base.Vectors;
import jares.grid.Box;
import jares.survey.Regions;
import jares.survey.SlabWork;
import jares.survey.noise.PyramidLevel;
import jares.survey.randoms.Multiscale;
import jares.survey.voxel.VoxelAverager;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A catalogue's galaxies in each shell of each region, and the factors that bring its window to
 * them. The free amplitudes correct the mean of the counts alone, so without those factors the
 * signal and the noise would keep the wrong density. Only what chance does not explain is followed.
 */
final class RegionShells {
  /** In sd. */
  private static final double SIGNIFICANT = 3;

  /** Where there are no galaxies. A window must stay above 0. */
  private static final double LEAST_FACTOR = 1e-3;

  /** Those at which a voxel is looked at, since two regions may share it. */
  private static final int POINTS = 32;

  private final Expectation counts;
  private final int[] ofPixel;
  private final ShellRange shells;

  /** By region and shell. */
  private final Abundance[][] held;

  /** Collective. */
  RegionShells(Expectation counts, int[] ofPixel, ShellRange shells) {
    this.counts = counts;
    this.ofPixel = ofPixel;
    this.shells = shells;
    int regions = IntStream.of(ofPixel).max().orElseThrow() + 1;
    int each = shells.count();
    Abundance[] flat =
        counts.tally(
            regions * each,
            (x, y, z) -> ofPixel[Regions.SKY.pixel(x, y, z)] * each + shells.at(x, y, z));
    held = new Abundance[regions][];
    Arrays.setAll(held, region -> Arrays.copyOfRange(flat, region * each, (region + 1) * each));
  }

  int regions() {
    return held.length;
  }

  Abundance[] inShells(int region) {
    return held[region];
  }

  Abundance in(int region) {
    return Abundance.total(held[region]);
  }

  Abundance all() {
    return IntStream.range(0, regions()).mapToObj(this::in).reduce(Abundance::plus).orElseThrow();
  }

  /** How far a region's ratio is from that of all the others, in sd. */
  double deviation(int region) {
    return in(region).deviationFrom(all().minus(in(region)));
  }

  /** By x and voxel. They keep the window's sum. Collective. */
  double[][] factors(boolean[] covered) {
    Abundance alike =
        IntStream.range(0, regions())
            .filter(region -> deviation(region) < SIGNIFICANT)
            .mapToObj(this::in)
            .reduce(Abundance::plus)
            .filter(pooled -> pooled.ratio() > 0)
            .orElse(all());
    double[][] ratios = new double[regions()][];
    Arrays.setAll(
        ratios,
        region ->
            ratios(region, deviation(region) < SIGNIFICANT ? alike.ratio() : in(region).ratio()));
    SlabWork work = counts.work();
    double[][] factors =
        work.arrays(
            counts.planes(),
            (plane, x) ->
                IntStream.of(plane.voxel())
                    .mapToDouble(voxel -> inVoxel(x, voxel, ratios, covered))
                    .toArray());
    double norm =
        all().window()
            / work.sum(
                counts.planes(),
                (plane, x) -> Vectors.dot(factors[x], plane.window(), plane.size()));
    work.forEach(
        counts.planes(), (plane, x) -> Vectors.scale(norm, factors[x], factors[x], plane.size()));
    return factors;
  }

  /** Galaxies over their expectation in each shell, with this mean. */
  private double[] ratios(int region, double mean) {
    Abundance[] own = held[region];
    double[] detailed =
        Multiscale.density(
            PyramidLevel.line(own.length),
            Stream.of(own).mapToDouble(Abundance::galaxies).toArray(),
            Stream.of(own).mapToDouble(shell -> shell.variance(shell.galaxies())).toArray(),
            Stream.of(own).mapToDouble(Abundance::expected).toArray());
    double found = in(region).ratio();
    double least = LEAST_FACTOR * all().ratio();
    return DoubleStream.of(detailed)
        .map(ratio -> Math.max(least, found > 0 ? mean * ratio / found : mean))
        .toArray();
  }

  /** Each region's part of a voxel has randoms in inverse proportion to its ratio. */
  private double inVoxel(int plane, int voxel, double[][] ratios, boolean[] covered) {
    Box box = counts.work().box();
    double[] centre = box.centreInFrame(plane, voxel);
    int shell = shells.at(centre[0], centre[1], centre[2]);
    VoxelAverager parts =
        new VoxelAverager(
            box,
            2,
            (sums, weight, u, v, w) -> {
              int pixel = Regions.SKY.pixel(u, v, w);
              double inside = covered[pixel] ? 1 : 0;
              sums[0] += inside;
              sums[1] += covered[pixel] ? 1 / ratios[ofPixel[pixel]][shell] : 0;
              return inside;
            });
    parts.moveTo(plane, voxel);
    parts.sample(POINTS, 1);
    return parts.mean(0) > 0
        ? parts.mean(0) / parts.mean(1)
        : ratios[ofPixel[Regions.SKY.pixel(centre[0], centre[1], centre[2])]][shell];
  }
}
