package jares.survey.regions;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Joins the pieces of a footprint into regions. One that is too small to bear its own n(z) joins
 * its nearest neighbour, unless its galaxies show that it has its own ratio to the window.
 */
final class PieceMerger {
  private static final int MOST_REGIONS = 100;
  private static final double LEAST_SHARE = 0.02;
  private static final double LEAST_GALAXIES = 100;

  /** In a shell one voxel thick. A free amplitude would take up most of what fewer voxels hold. */
  private static final double LEAST_VOXELS = 3;

  /** In sd. Chance does that to one piece in 16,000. */
  private static final double DISTINCT = 4;

  private final SkyPieces pieces;
  private final Abundance[] ofPiece;
  private final Abundance all;
  private final double depth;

  /** {@code depth} is the catalogue's, in voxels. */
  PieceMerger(SkyPieces pieces, Abundance[] ofPiece, double depth) {
    this.pieces = pieces;
    this.ofPiece = ofPiece;
    this.all = Abundance.total(ofPiece);
    this.depth = depth;
  }

  /** The region of each pixel of the sky. They count from the one with the most galaxies. */
  int[] regionsOfPixels() {
    for (double distinct = DISTINCT; ; distinct *= 2) {
      Groups groups = new Groups(pieces.count());
      Abundance[] held = ofPiece.clone();
      for (SkyPieces.Border border : pieces.borders()) {
        int a = groups.of(border.first());
        int b = groups.of(border.second());
        if (a != b
            && (isSmall(held[a]) || isSmall(held[b]))
            && held[a].deviationFrom(held[b]) < distinct) {
          groups.join(a, b);
          held[groups.of(a)] = held[a].plus(held[b]);
        }
      }
      List<Integer> regions =
          IntStream.range(0, pieces.count())
              .filter(piece -> groups.of(piece) == piece)
              .boxed()
              .sorted(Comparator.comparingDouble(piece -> -held[piece].galaxies()))
              .toList();
      if (regions.size() <= MOST_REGIONS) {
        return IntStream.of(pieces.ofPixel())
            .map(piece -> regions.indexOf(groups.of(piece)))
            .toArray();
      }
    }
  }

  private boolean isSmall(Abundance piece) {
    double due = piece.expected() * all.ratio();
    return Math.max(due, piece.galaxies())
            < Math.max(LEAST_SHARE * all.galaxies(), LEAST_GALAXIES * all.noise())
        || piece.voxels() < LEAST_VOXELS * depth;
  }
}
