package jares.fft;

import jares.grid.Footprint;
import jares.grid.LineOfSight;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The quadrupole of a field about each observed voxel's own line of sight:
 *
 * <pre>q(x) = sum over k of L2(k . x / |k| |x|) p(k) exp(i k . x)</pre>
 *
 * The modes p must be 0 at the origin, and from the Nyquist wave number on.
 *
 * <p>L2 is a quadratic form in both vectors, so the passes along the three axes share their work: q
 * takes 3, 5 and 3 of them, where a transform for each of its five terms would take 5 each.
 */
public final class QuadrupoleFft implements ChannelTransform {
  private record QuadrupoleScratch(QuadrupoleSlices slices, QuadrupolePlanes planes) {}

  private final SightLines sightLines;
  private final ModeHarmonics harmonics;
  private final List<Transpose> cubes;
  private final List<QuadrupoleScratch> scratch;

  /** It has the grid, the footprint and the layout of {@code plain}. */
  public QuadrupoleFft(DistributedFft plain, LineOfSight sight) {
    Footprint footprint = plain.footprint();
    boolean batched = plain.isBatched();
    sightLines = new SightLines(footprint, sight);
    harmonics = new ModeHarmonics(plain.layout());
    cubes =
        Stream.generate(() -> new Transpose(footprint, plain.team().communicator()))
            .limit(QuadrupoleSlices.COUNT)
            .toList();
    scratch =
        Stream.generate(
                () ->
                    new QuadrupoleScratch(
                        new QuadrupoleSlices(plain.layout(), batched),
                        new QuadrupolePlanes(plain.layout(), footprint, sightLines, batched)))
            .limit(plain.team().workers().count())
            .toList();
  }

  /** For a grid and a footprint of so many voxels. */
  public static double bytes(long grid, long footprint) {
    return Double.BYTES * (double) (QuadrupoleSlices.COUNT * grid + SightLines.ARRAYS * footprint);
  }

  @Override
  public void toSlices() {
    cubes.forEach(cube -> cube.toSlices(true));
  }

  @Override
  public double[][] slice(int slice) {
    return cubes.get(0).slice(slice);
  }

  @Override
  public void finishForward(int worker, int slice) {
    cubes.forEach(cube -> cube.clearUnobserved(slice));
    scratch.get(worker).slices().forward(slice, ofEachCube(cube -> cube.slice(slice)));
  }

  @Override
  public void startInverse(int worker, int slice) {
    scratch.get(worker).slices().inverse(slice, ofEachCube(cube -> cube.slice(slice)));
  }

  @Override
  public void toPlanes(boolean reads) {
    if (reads) {
      cubes.forEach(cube -> cube.toPlanes(true));
    }
  }

  @Override
  public void finishInverse(int worker, int x, double[] values) {
    scratch.get(worker).planes().inverse(x, ofEachCube(cube -> cube.plane(x)), values);
  }

  @Override
  public void startForward(int worker, int x, double[] values) {
    scratch.get(worker).planes().forward(x, values, ofEachCube(cube -> cube.plane(x)));
  }

  @Override
  public int terms() {
    return ModeHarmonics.COUNT;
  }

  @Override
  public void multiplyByTerm(int j, int x, double[] values) {
    sightLines.multiply(x, j, values);
  }

  @Override
  public void addTerm(int j, int slice, double[][] rows, double[][] sum) {
    harmonics.add(slice, j, rows, sum);
  }

  private double[][][] ofEachCube(Function<Transpose, double[][]> part) {
    return cubes.stream().map(part).toArray(double[][][]::new);
  }
}
