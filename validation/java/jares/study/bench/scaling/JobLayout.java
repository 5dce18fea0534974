package jares.study.bench.scaling;

import jares.parallel.Carrier;
import java.util.Locale;

/**
 * A grid, and what it is spread over.
 *
 * @param threads of each rank
 * @param carrier of the messages, if there are several ranks
 */
record JobLayout(int n0, int n1, int n2, int ranks, int threads, Carrier carrier) {
  double voxels() {
    return (double) n0 * n1 * n2;
  }

  int cores() {
    return ranks * threads;
  }

  String grid() {
    return n0 + "x" + n1 + "x" + n2;
  }

  String transport() {
    if (ranks == 1) {
      return "none";
    }
    return carrier.name().toLowerCase(Locale.ROOT);
  }
}
