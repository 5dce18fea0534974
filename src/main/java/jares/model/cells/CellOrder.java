package jares.model.cells;

import jares.sky.Healpix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The place of every cell in one vector, chosen so that their precision has a narrow envelope.
 * Patches meet only those that hold them or lie in them, so each comes right after its parts. The
 * shells come last, by distance. They meet every patch, and other catalogues' shells at their
 * distance.
 *
 * @param places for each partition, that of each of its cells
 * @param first for each place, the first whose cell may share a voxel with it
 */
record CellOrder(int[][] places, int[] first) {
  /** In Mpc/h. A voxel on the edge of two shells may be put into either. */
  private static final double ROUNDING = 1e-6;

  /** A cell, with the range that it covers: of the finest pixels, or of distance. */
  private record Span(int partition, int index, double from, double to) {}

  static CellOrder of(List<CellCensus> all) {
    List<Span> patches = new ArrayList<>();
    List<Span> shells = new ArrayList<>();
    for (int p = 0; p < all.size(); p++) {
      int[] cells = all.get(p).cells();
      for (int i = 0; i < cells.length; i++) {
        if (all.get(p).partition() instanceof Partition.Patches own) {
          double parts = Math.pow((double) Healpix.MAX_NSIDE / own.grid().nside(), 2);
          patches.add(new Span(p, i, cells[i] * parts, (cells[i] + 1) * parts));
        } else if (all.get(p).partition() instanceof Partition.Shells own) {
          int shell = own.shellOf(cells[i]);
          shells.add(new Span(p, i, shell * own.width() - ROUNDING, (shell + 1) * own.width()));
        }
      }
    }
    int[][] places = all.stream().map(own -> new int[own.cells().length]).toArray(int[][]::new);
    int[] first = new int[patches.size() + shells.size()];
    place(patches, 0, places, first);
    place(shells, patches.size(), places, first);
    if (!patches.isEmpty()) {
      Arrays.fill(first, patches.size(), first.length, 0);
    }
    return new CellOrder(places, first);
  }

  /** Cells of one partition never share a voxel. */
  private static void place(List<Span> spans, int start, int[][] places, int[] first) {
    spans.sort(Comparator.comparingDouble(Span::to).thenComparingDouble(span -> -span.from()));
    for (int at = 0; at < spans.size(); at++) {
      Span span = spans.get(at);
      places[span.partition()][span.index()] = start + at;
      first[start + at] = start + at;
      for (int before = at - 1; before >= 0 && spans.get(before).to() > span.from(); before--) {
        if (spans.get(before).partition() != span.partition()) {
          first[start + at] = start + before;
        }
      }
    }
  }
}
