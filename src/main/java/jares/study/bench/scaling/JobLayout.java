package jares.study.bench.scaling;

/**
 * A grid, and what it is spread over.
 *
 * @param threads of each rank
 * @param sockets whether each rank is a process of its own
 */
record JobLayout(int n0, int n1, int n2, int ranks, int threads, boolean sockets) {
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
    return sockets ? "tcp" : "memory";
  }
}
