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

  /**
   * The final fields publish it safely to other threads.
   *
   * @param level the mask in every cell; NaN if they differ
   */
  private record Tile(double[] values, double level) {}

  private final SurveySky sky;
  private final double finestDetail;
  private final int channels;
  private final int cells;
  private final int tilesASide;
  private final Tile[] tiles;

  /** Makes an atlas whose cells are no wider than {@code cellAngle} radians, within limits. */
  SkyAtlas(SurveySky sky, double cellAngle) {
    this.sky = sky;
    this.finestDetail = sky.mask().finestDetail();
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

  /** Whether the mask is one value in every cell behind a voxel. False if that spans two faces. */
  boolean isEvenOver(double x, double y, double z, double[] side) {
    double ax = Math.abs(x);
    double ay = Math.abs(y);
    double az = Math.abs(z);
    if (az >= ax && az >= ay) {
      return isEvenOver(z < 0 ? 5 : 4, az, side[2], x, side[0], y, side[1]);
    }
    return ay >= ax
        ? isEvenOver(y < 0 ? 3 : 2, ay, side[1], x, side[0], z, side[2])
        : isEvenOver(x < 0 ? 1 : 0, ax, side[0], y, side[1], z, side[2]);
  }

  private boolean isEvenOver(
      int face, double depth, double thickness, double u, double width, double v, double height) {
    double near = depth - thickness / 2;
    double far = depth + thickness / 2;
    if (Math.max(Math.abs(u) + width / 2, Math.abs(v) + height / 2) >= near) {
      return false;
    }
    int firstI = Math.min(tileAt(u - width / 2, near), tileAt(u - width / 2, far));
    int lastI = Math.max(tileAt(u + width / 2, near), tileAt(u + width / 2, far));
    int firstJ = Math.min(tileAt(v - height / 2, near), tileAt(v - height / 2, far));
    int lastJ = Math.max(tileAt(v + height / 2, near), tileAt(v + height / 2, far));
    double level = tile(face, firstI, firstJ).level();
    for (int i = firstI; i <= lastI; i++) {
      for (int j = firstJ; j <= lastJ; j++) {
        if (tile(face, i, j).level() != level) {
          return false;
        }
      }
    }
    return true;
  }

  private int tileAt(double u, double depth) {
    return Math.min(tilesASide - 1, (int) (0.5 * tilesASide * (u / depth + 1)));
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
    double[] values = tile(face, i / TILE, j / TILE).values();
    if (values.length == 0) {
      return 0;
    }
    int start = ((i % TILE) * TILE + j % TILE) * channels;
    for (int c = 0; c < channels; c++) {
      sums[c] += weight * values[start + c];
    }
    return values[start];
  }

  private Tile tile(int face, int i, int j) {
    int index = (face * tilesASide + i) * tilesASide + j;
    Tile tile = tiles[index];
    if (tile == null) {
      // Threads that race here compute the same values.
      double[] values = new AtlasTile(sky, finestDetail, cells, face, i * TILE, j * TILE).values();
      tile = new Tile(values, level(values));
      tiles[index] = tile;
    }
    return tile;
  }

  private double level(double[] values) {
    for (int start = 0; start < values.length; start += channels) {
      if (values[start] != values[0]) {
        return Double.NaN;
      }
    }
    return values.length == 0 ? 0 : values[0];
  }
}
