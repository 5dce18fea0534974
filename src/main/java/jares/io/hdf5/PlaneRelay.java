package jares.io.hdf5;

import jares.io.hdf5.FileLayout.Extent;
import jares.parallel.Communicator;
import java.util.List;

/** Carries planes to rank 0, from one rank after another. Each end holds one plane at a time. */
final class PlaneRelay {
  private static final int NO_MORE = -1;

  /** Takes a plane on rank 0. */
  @FunctionalInterface
  interface Receiver {
    void plane(Extent cube, int plane, double[][] rows);
  }

  private final Communicator ranks;
  private final List<Extent> cubes;
  private final Thread rankThread = Thread.currentThread();
  private double[][] buffer = {{}};

  PlaneRelay(Communicator ranks, List<Extent> cubes) {
    this.ranks = ranks;
    this.cubes = cubes;
  }

  /** Waits for this rank's turn in {@link #drain}. */
  void send(Extent cube, int plane, double[][] rows) {
    if (!Thread.currentThread().equals(rankThread)) {
      throw new IllegalStateException("only a rank's own thread can send its planes");
    }
    double[][] copy = bufferFor(cube);
    for (int row = 0; row < copy.length; row++) {
      System.arraycopy(rows[row], 0, copy[row], 0, copy[row].length);
    }
    tradeLabels(0, cubes.indexOf(cube), plane);
    ranks.swap(0, copy, copy.length, 0);
  }

  /** Rank 0 takes all that the others send before they call this. Collective. */
  void drain(Receiver receiver) {
    if (ranks.rank() != 0) {
      tradeLabels(0, NO_MORE, 0);
      return;
    }
    for (int peer = 1; peer < ranks.size(); peer++) {
      for (double[] label = tradeLabels(peer, 0, 0);
          label[0] != NO_MORE;
          label = tradeLabels(peer, 0, 0)) {
        Extent cube = cubes.get((int) label[0]);
        double[][] rows = bufferFor(cube);
        ranks.swap(peer, rows, 0, rows.length);
        receiver.plane(cube, (int) label[1], rows);
      }
    }
  }

  /** It goes both ways, so that no rank can run ahead and fill rank 0 with unread messages. */
  private double[] tradeLabels(int peer, int cube, int plane) {
    double[][] label = {{cube, plane}};
    ranks.swap(peer, label, 1, 1);
    return label[0];
  }

  private double[][] bufferFor(Extent cube) {
    int[] shape = cube.shape();
    if (buffer.length != shape[1] || buffer[0].length != shape[2]) {
      buffer = new double[shape[1]][shape[2]];
    }
    return buffer;
  }
}
