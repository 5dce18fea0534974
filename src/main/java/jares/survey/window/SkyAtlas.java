package jares.survey.window;

/**
 * A {@link SurveySky} averaged over the cells of a cube around the observer. One division finds all
 * channels, and structure far finer than a voxel is smoothed once instead of once for each voxel
 * along the line of sight. Tiles of cells are made on first use, from any thread.
 */
final class SkyAtlas {
  private static final int TILE = AtlasTile.SIDE;
  private static final int FEWEST_CELLS = 128;
  private static final int MOST_CELLS = 4096;

  /** The final field publishes the values safely to other threads. */
  private record Tile(double[] values) {}

  private final SurveySky sky;
  private final boolean smallHoles;
  private final int channels;
  private final int cells;
  private final int tilesASide;
  private final Tile[] tiles;

  /** Makes an atlas whose cells are no wider than {@code cellAngle} radians, within limits. */
  SkyAtlas(SurveySky sky, double cellAngle) {
    this.sky = sky;
    this.smallHoles = sky.mask().cutsSmallHoles();
    this.channels = sky.channels();
    this.tilesASide = tilesASide(cellAngle);
    this.cells = tilesASide * TILE;
    this.tiles = new Tile[6 * tilesASide * tilesASide];
  }

  /** Whether this is the atlas that these arguments would make. */
  boolean serves(SurveySky other, double cellAngle) {
    return tilesASide == tilesASide(cellAngle)
        && sky.coverage().mask().equals(other.coverage().mask())
        && sky.coverage().skyThreshold() == other.coverage().skyThreshold()
        && sky.templates().equals(other.templates());
  }

  boolean hasSmallHoles() {
    return smallHoles;
  }

  private static int tilesASide(double cellAngle) {
    return (int) Math.ceil(Math.max(FEWEST_CELLS, Math.min(MOST_CELLS, 2 / cellAngle)) / TILE);
  }

  /** Adds each channel towards a vector, times a weight, to {@code sums}; returns the mask. */
  double addTo(double[] sums, double weight, double x, double y, double z) {
    double ax = Math.abs(x);
    double ay = Math.abs(y);
    double az = Math.abs(z);
    if (az >= ax && az >= ay) {
      return addTo(sums, weight, z < 0 ? 5 : 4, az, x, y);
    }
    return ay >= ax
        ? addTo(sums, weight, y < 0 ? 3 : 2, ay, x, z)
        : addTo(sums, weight, x < 0 ? 1 : 0, ax, y, z);
  }

  private double addTo(double[] sums, double weight, int face, double depth, double u, double v) {
    double scale = 0.5 * cells / depth;
    // At the observer the product is NaN, which casts to cell 0.
    int i = Math.min(cells - 1, (int) ((u + depth) * scale));
    int j = Math.min(cells - 1, (int) ((v + depth) * scale));
    int index = (face * tilesASide + i / TILE) * tilesASide + j / TILE;
    Tile tile = tiles[index];
    if (tile == null) {
      // Threads that race here compute the same values.
      tile =
          new Tile(
              new AtlasTile(sky, smallHoles, cells, face, i - i % TILE, j - j % TILE).values());
      tiles[index] = tile;
    }
    double[] values = tile.values();
    if (values.length == 0) {
      return 0;
    }
    int start = ((i % TILE) * TILE + j % TILE) * channels;
    for (int c = 0; c < channels; c++) {
      sums[c] += weight * values[start + c];
    }
    return values[start];
  }
}
