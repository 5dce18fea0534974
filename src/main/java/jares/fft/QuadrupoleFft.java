package jares.fft;

import jares.fft.lines.ComplexRows;
import jares.grid.Footprint;
import jares.grid.LineOfSight;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The quadrupole of a field about each observed voxel's own line of sight:
 *
 * <pre>q(x) = sum over k of L2(k . x / |k| |x|) p(k) exp(i k . x)</pre>
 *
 * The direction of k is that of {@link ModeHarmonics}.
 *
 * <p>L2 is a quadratic form in both vectors, so the passes along the three axes share their work: q
 * takes 3, 5 and 3 of them, where a transform for each of its five terms would take 5 each.
 */
public final class QuadrupoleFft implements ChannelTransform {
  private record QuadrupoleScratch(QuadrupoleSlices slices, QuadrupolePlanes planes) {}

  private final DistributedFft plain;
  private final SightLines sightLines;

  private final List<Transpose> cubes;
  private final List<QuadrupoleScratch> scratch;

  /** It has the grid, the footprint and the layout of {@code plain}. */
  public QuadrupoleFft(DistributedFft plain, LineOfSight sight) {
    this.plain = plain;
    Footprint footprint = plain.footprint();

    sightLines = new SightLines(footprint, sight);
    ModeHarmonics harmonics = new ModeHarmonics(plain.layout());
    QuadrupolePlanes.PlaneTables tables =
        QuadrupolePlanes.PlaneTables.of(plain.layout(), sightLines);
    cubes =
        Stream.generate(() -> new Transpose(footprint, plain.layout(), plain.team().communicator()))
            .limit(QuadrupoleSlices.COUNT)
            .toList();
    scratch =
        Stream.generate(
                () ->
                    new QuadrupoleScratch(
                        new QuadrupoleSlices(plain.layout(), harmonics, plain.mayUseVectors()),
                        new QuadrupolePlanes(plain, sightLines, tables)))
            .limit(plain.team().workers().count())
            .toList();
  }

  /** For a grid and a footprint of so many voxels. */
  public static double bytes(long grid, long footprint) {
    return Float.BYTES * (double) (QuadrupoleSlices.COUNT * grid + SightLines.ARRAYS * footprint);
  }

  @Override
  public void toSlices() {
    cubes.forEach(cube -> cube.toSlices(true));
  }

  @Override
  public ComplexRows slice(int slice) {
    return cubes.get(0).slice(slice);
  }

  @Override
  public void finishForward(int worker, int slice) {
    cubes.forEach(cube -> cube.clearUnobserved(slice));
    scratch.get(worker).slices().forward(slice, slices(slice));
  }

  @Override
  public void startInverse(int worker, int slice) {
    scratch.get(worker).slices().inverse(slice, slices(slice));
  }

  @Override
  public void toPlanes(boolean reads) {
    if (reads) {
      cubes.forEach(cube -> cube.toPlanes(true));
    }
  }

  @Override
  public void finishInverse(int worker, int x, float[] values) {
    scratch.get(worker).planes().inverse(x, cubes, values);
  }

  @Override
  public void startForward(int worker, int x, float[] values) {
    scratch.get(worker).planes().forward(x, values, cubes);
  }

  @Override
  public Optional<PlaneStage> addedToPlain(double weight) {
    return Optional.of(
        new PlaneStage() {
          @Override
          public void toPlanes(boolean reads) {
            plain.toPlanes(reads);
            QuadrupoleFft.this.toPlanes(reads);
          }

          @Override
          public void finishInverse(int worker, int x, float[] values) {
            scratch.get(worker).planes().inverseWithPlain(x, cubes, (float) weight, values);
          }

          @Override
          public void startForward(int worker, int x, float[] values) {
            scratch.get(worker).planes().forwardWithPlain(x, values, (float) weight, cubes);
          }
        });
  }

  @Override
  public int terms() {
    return ModeHarmonics.COUNT;
  }

  @Override
  public void multiplyByTerm(int j, int x, float[] values) {
    sightLines.multiply(x, j, values);
  }

  @Override
  public void addTerm(int worker, int j, int slice, ComplexRows modes, ComplexRows sum) {
    scratch.get(worker).slices().addTerm(j, slice, modes, sum);
  }

  private ComplexRows[] slices(int slice) {
    return cubes.stream().map(cube -> cube.slice(slice)).toArray(ComplexRows[]::new);
  }
}
