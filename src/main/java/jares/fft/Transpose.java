package jares.fft;

import jares.grid.Box;
import jares.grid.Footprint;
import jares.grid.Slab;
import jares.parallel.Communicator;
import jares.parallel.RowSwap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The transform's working memory: a complex row over ky for each (x, kz), seen as planes of one x
 * or as slices of one kz. Both views share their rows, so what stays on this rank is never copied,
 * and what goes to a peer is overwritten by what comes back.
 */
final class Transpose {
  /** The rows traded with one peer. Those of observed planes come first. */
  private record Trade(
      int peer, double[][] rows, int planeRows, int sliceRows, int seenPlanes, int seenSlices) {}

  private final Communicator communicator;
  private final Footprint footprint;
  private final double[][][] planes;
  private final double[][][] slices;
  private final Trade[] trades;

  Transpose(Footprint footprint, Communicator communicator) {
    this.communicator = communicator;
    this.footprint = footprint;
    Box box = footprint.box();
    planes = rowTable(box.n0(), footprint.slab(), 2 * box.n2());
    slices = rowTable(box.n2(), Slab.of(box.n2(), communicator), 2 * box.n0());
    int ranks = communicator.size();
    trades = new Trade[ranks];
    for (int step = 0; step < ranks; step++) {
      int peer = Math.floorMod(step - communicator.rank(), ranks); // Symmetric pairs.
      trades[step] = peer == communicator.rank() ? linkOwn() : link(peer);
    }
  }

  double[][] plane(int x) {
    return planes[x];
  }

  double[][] slice(int position) {
    return slices[position];
  }

  /** Zeroes the rows of a slice that come from planes with no observed voxel. */
  void clearUnobserved(int position) {
    double[][] slice = slices[position];
    for (int row = 0; row < slice.length; row++) {
      if (footprint.size(row / 2) == 0) {
        Arrays.fill(slice[row], 0);
      }
    }
  }

  void toSlices(boolean observedOnly) {
    exchange(observedOnly, true);
  }

  void toPlanes(boolean observedOnly) {
    exchange(observedOnly, false);
  }

  private void exchange(boolean observedOnly, boolean toSlices) {
    List<RowSwap> swaps = new ArrayList<>();
    for (Trade trade : trades) {
      int ofPlanes = observedOnly ? trade.seenPlanes() : trade.planeRows();
      int ofSlices = observedOnly ? trade.seenSlices() : trade.sliceRows();
      if (ofPlanes + ofSlices > 0) {
        swaps.add(
            new RowSwap(
                trade.peer(),
                trade.rows(),
                toSlices ? ofPlanes : ofSlices,
                toSlices ? ofSlices : ofPlanes));
      }
    }
    communicator.swapAll(swaps);
  }

  /**
   * Slices are visited whole and more often than planes, so their rows are neighbours in memory.
   */
  private Trade linkOwn() {
    Box box = footprint.box();
    Slab myPlanes = footprint.slab();
    Slab mySlices = Slab.of(box.n2(), communicator);
    double[][] rows = new double[2 * myPlanes.planes() * mySlices.planes()][box.n1() / 2 + 1];
    int next = 0;
    for (int position = mySlices.start(); position < mySlices.end(); position++) {
      for (int row = 2 * myPlanes.start(); row < 2 * myPlanes.end(); row++) {
        slices[position][row] = rows[next++];
        planes[row / 2][2 * position + row % 2] = slices[position][row];
      }
    }
    return new Trade(communicator.rank(), rows, 0, 0, 0, 0);
  }

  private Trade link(int peer) {
    Box box = footprint.box();
    Slab myPlanes = footprint.slab();
    Slab mySlices = Slab.of(box.n2(), communicator);
    Slab peerPlanes = Slab.of(box.n0(), peer, communicator.size());
    Slab peerSlices = Slab.of(box.n2(), peer, communicator.size());
    int planeRows = 2 * myPlanes.planes() * peerSlices.planes();
    int sliceRows = 2 * peerPlanes.planes() * mySlices.planes();
    double[][] rows = new double[Math.max(planeRows, sliceRows)][box.n1() / 2 + 1];

    int next = 0;
    for (int x : observedFirst(myPlanes)) {
      for (int row = 2 * peerSlices.start(); row < 2 * peerSlices.end(); row++) {
        planes[x][row] = rows[next++];
      }
    }
    next = 0;
    for (int x : observedFirst(peerPlanes)) {
      for (int position = mySlices.start(); position < mySlices.end(); position++) {
        slices[position][2 * x] = rows[next++];
        slices[position][2 * x + 1] = rows[next++];
      }
    }
    return new Trade(
        peer,
        rows,
        planeRows,
        sliceRows,
        2 * observedCount(myPlanes) * peerSlices.planes(),
        2 * observedCount(peerPlanes) * mySlices.planes());
  }

  private int[] observedFirst(Slab slab) {
    return IntStream.range(slab.start(), slab.end())
        .boxed()
        .sorted(Comparator.comparing(x -> footprint.size(x) == 0))
        .mapToInt(x -> x)
        .toArray();
  }

  private int observedCount(Slab slab) {
    return (int)
        IntStream.range(slab.start(), slab.end()).filter(x -> footprint.size(x) > 0).count();
  }

  private static double[][][] rowTable(int count, Slab mine, int rows) {
    return IntStream.range(0, count)
        .mapToObj(i -> new double[mine.holds(i) ? rows : 0][])
        .toArray(double[][][]::new);
  }
}
