package jares.store;

import jares.base.Log;
import jares.base.Text;
import jares.grid.Box;
import jares.io.hdf5.CubeReader;
import jares.io.hdf5.Hdf5Reader;
import jares.model.Problem;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;

/**
 * Compares the gridded survey with the one that a chain was started on. The same files can give
 * another once a fault in reading them has been mended, which their checksums cannot show.
 */
public final class StoredSurvey {
  /** Relative to the largest value of a plane; far above what rounding does. */
  private static final double TOLERANCE = 1e-6;

  private StoredSurvey() {}

  /** Collective. */
  public static void warnIfChanged(Problem problem, Path restart, Log log) {
    LongAdder voxels = new LongAdder();
    long bins;
    try (Hdf5Reader file = Hdf5Reader.open(restart)) {
      Box box = problem.config().box();
      Map<String, CubeReader> cubes = new ConcurrentHashMap<>();
      new SurveyCubes(problem)
          .forEachSurveyPlane(
              (name, x, rows) -> {
                CubeReader cube =
                    cubes.computeIfAbsent(
                        name, key -> file.cube(key, box.n0(), box.n1(), box.n2()));
                voxels.add(differences(cube.plane(x), rows));
              });
      bins =
          differences(
              new double[][] {file.doubles(RunFolder.FIDUCIAL_POWER)},
              new double[][] {problem.prior().fiducialPower()});
    }
    long[] total = {voxels.sum()};
    problem.team().communicator().sum(total);
    if (total[0] > 0 || bins > 0) {
      log.warn(
          Text.format(
              "this release reads the inputs differently from the one that started the chain: %s not as in %s. Earlier and later samples then belong to different posteriors, so it is safer to start afresh, with --force or another --out",
              total[0] > 0
                  ? Text.format("%,d values of the counts, windows and templates are", total[0])
                  : "the fiducial spectrum is",
              restart));
    }
  }

  private static long differences(double[][] stored, double[][] now) {
    double slack =
        TOLERANCE
            * Stream.of(stored).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElse(0);
    long count = 0;
    for (int y = 0; y < now.length; y++) {
      for (int z = 0; z < now[y].length; z++) {
        count += Math.abs(stored[y][z] - now[y][z]) > slack ? 1 : 0;
      }
    }
    return count;
  }
}
