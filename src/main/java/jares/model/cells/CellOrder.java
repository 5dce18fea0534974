package jares.model.cells;

import jares.sky.Healpix;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The place of every cell in one vector, chosen so that their precision has a narrow envelope.
 * Patches meet only those that hold them or lie in them, so each comes right after its parts. The
 * shells come last.
 *
 * @param places for each partition, that of each of its cells
 * @param first for each place, the first whose cell may share a voxel with it
 */
record CellOrder(int[][] places, int[] first) {
  /** A cell, with the range of the finest pixels that it covers. */
  private record Span(int partition, int index, long from, long to) {}

  static CellOrder of(List<CellCensus> all) {
    List<Span> spans = new ArrayList<>();
    for (int p = 0; p < all.size(); p++) {
      int[] cells = all.get(p).cells();
      for (int i = 0; i < cells.length; i++) {
        if (all.get(p).partition() instanceof Partition.Patches patches) {
          long parts = (long) Math.pow((double) Healpix.MAX_NSIDE / patches.grid().nside(), 2);
          spans.add(new Span(p, i, cells[i] * parts, (cells[i] + 1) * parts));
        } else {
          spans.add(new Span(p, i, -1, Long.MAX_VALUE));
        }
      }
    }
    spans.sort(Comparator.comparingLong(Span::to).thenComparingLong(span -> -span.from()));
    int[][] places = all.stream().map(own -> new int[own.cells().length]).toArray(int[][]::new);
    int[] first = new int[spans.size()];
    for (int place = 0; place < first.length; place++) {
      Span span = spans.get(place);
      places[span.partition()][span.index()] = place;
      first[place] = place;
      while (first[place] > 0 && spans.get(first[place] - 1).to() > span.from()) {
        first[place] = first[first[place] - 1];
      }
    }
    return new CellOrder(places, first);
  }
}
