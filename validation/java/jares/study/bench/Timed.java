package jares.study.bench;

import jares.base.Stopwatch;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.stat.descriptive.rank.Median;

/** Work that is done afresh each time that its duration is asked for. */
@FunctionalInterface
interface Timed {
  double seconds();

  static Timed of(Runnable work) {
    return () -> {
      Stopwatch watch = new Stopwatch();
      work.run();
      return watch.seconds();
    };
  }

  /** The median time of each. They take turns, so that all meet the same machine. */
  static double[] medians(List<Timed> rivals, int rounds) {
    int warmUp = 3;
    double[][] seconds = new double[rivals.size()][warmUp + rounds];
    for (int round = 0; round < warmUp + rounds; round++) {
      for (int i = 0; i < seconds.length; i++) {
        seconds[i][round] = rivals.get(i).seconds();
      }
    }
    return Arrays.stream(seconds)
        .mapToDouble(all -> median(Arrays.copyOfRange(all, warmUp, all.length)))
        .toArray();
  }

  static double median(double[] values) {
    return new Median().evaluate(values);
  }
}
