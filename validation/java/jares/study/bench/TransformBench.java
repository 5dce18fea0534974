package jares.study.bench;

import jares.base.Floats;
import jares.base.Log;
import jares.fft.DistributedFft;
import jares.grid.Box;
import jares.grid.Footprint;
import jares.parallel.Team;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_3D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** A forward and an inverse real transform of a whole cube on one core, beside FFTW's. */
final class TransformBench {
  private static final int ROUNDS = 9;

  private TransformBench() {}

  static void run(int n, Log log) {
    Yardstick yardstick = Yardstick.of(n, log);
    boolean powerOfTwo = Integer.bitCount(n) == 1;
    List<String> names =
        List.of(
            yardstick.name(), "jares", powerOfTwo ? "JTransforms, 3-D" : "JTransforms, by lines");
    double[] seconds =
        Timed.medians(
            List.of(yardstick.pair(), pair(n, true), powerOfTwo ? jtransforms(n) : pair(n, false)),
            ROUNDS);
    log.info("Forward and inverse transform of %d^3, one core:", n);
    for (int i = 0; i < seconds.length; i++) {
      log.info("  %-22s %9.2f ms %6.2f", names.get(i), 1e3 * seconds[i], seconds[i] / seconds[0]);
    }
  }

  /** From a stored cube to stored modes and back, with nothing fused or skipped. */
  static Timed pair(int n, boolean mayUseVectors) {
    Team team = Team.solo(1);
    DistributedFft fft =
        new DistributedFft(Footprint.empty(Box.cube(n, 1), team), team, mayUseVectors);
    Random random = new Random(1);
    float[][] cube = new float[n][n * n];
    for (float[] plane : cube) {
      Floats.narrow(random.doubles(plane.length, -1, 1).toArray(), plane, 0, plane.length);
    }
    int[] all = IntStream.range(0, n).flatMap(y -> IntStream.of(y, 0, n)).toArray();
    return Timed.of(
        () -> {
          fft.visitVoxels(false, (worker, x, voxels) -> voxels.scatter(all, cube[x]), true);
          fft.readModes((worker, slice, rows) -> {});
          fft.writeModes((worker, slice, rows) -> {});
          fft.visitVoxels(true, (worker, x, voxels) -> voxels.gather(all, cube[x]), false);
        });
  }

  private static Timed jtransforms(int n) {
    ConcurrencyUtils.setNumberOfThreads(1);
    DoubleFFT_3D plan = new DoubleFFT_3D(n, n, n);
    double[] cube = new Random(1).doubles((long) n * n * n, -1, 1).toArray();
    return Timed.of(
        () -> {
          plan.realForward(cube);
          plan.realInverse(cube, true);
        });
  }
}
