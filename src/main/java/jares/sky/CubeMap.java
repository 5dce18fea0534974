package jares.sky;

import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * One or more layers of values on the pixels of a {@link SkyCube}. They are held in square tiles,
 * each of which is made on first use, from any thread.
 */
public final class CubeMap {
  /**
   * The final fields publish it safely to other threads.
   *
   * @param level the first layer's value in every pixel; NaN if they differ
   */
  private record Tile(float[] values, double level) {}

  private final SkyCube cube;
  private final SkyCube ofTiles;
  private final int tileLevel;
  private final int layers;
  private final IntFunction<float[]> tileFrom;
  private final Tile[] tiles;

  /**
   * A tile has 2^tileLevel pixels along a side.
   *
   * @param tileFrom given a tile's first pixel, the layers of each of its pixels, row by row; or
   *     nothing if all are 0
   */
  public CubeMap(SkyCube cube, int tileLevel, int layers, IntFunction<float[]> tileFrom) {
    this.cube = cube;
    this.tileLevel = tileLevel;
    this.layers = layers;
    this.tileFrom = tileFrom;
    ofTiles = new SkyCube(cube.level() - tileLevel);
    tiles = new Tile[ofTiles.count()];
  }

  /** One layer, given by face. A face that is 0 throughout may be empty. */
  public CubeMap(SkyCube cube, float[][] faces) {
    this(cube, cube.level(), 1, first -> faces[cube.face(first)]);
  }

  public SkyCube cube() {
    return cube;
  }

  /** The first layer, towards a vector. */
  public double at(double x, double y, double z) {
    return in(cube.pixel(x, y, z));
  }

  public double in(int pixel) {
    float[] values = tile(pixel).values();
    return values.length == 0 ? 0 : values[start(pixel)];
  }

  /**
   * Adds each layer towards a vector, times a weight, to {@code sums}. Returns the first,
   * unweighted.
   */
  public double addTo(double[] sums, double weight, double x, double y, double z) {
    int pixel = cube.pixel(x, y, z);
    float[] values = tile(pixel).values();
    if (values.length == 0) {
      return 0;
    }
    int start = start(pixel);
    for (int layer = 0; layer < layers; layer++) {
      sums[layer] += weight * values[start + layer];
    }
    return values[start];
  }

  /** A pixel's value times its solid angle. */
  public double integral(int pixel) {
    return in(pixel) * cube.solidAngle(pixel);
  }

  /** The pixels whose value is above 0, in a map whose tiles are its faces. */
  public IntStream filled() {
    return IntStream.range(0, SkyCube.FACES)
        .map(face -> cube.number(face, 0, 0))
        .flatMap(first -> IntStream.range(first, first + tile(first).values().length))
        .filter(pixel -> in(pixel) > 0);
  }

  /**
   * Whether the first layer has one value in all tiles behind a voxel with these corners. False if
   * that spans two faces.
   */
  public boolean isEvenOver(double[][] corners) {
    int lowest = cube.pixel(corners[0][0], corners[0][1], corners[0][2]);
    int highest = lowest;
    int face = cube.face(lowest);
    for (double[] corner : corners) {
      int pixel = cube.pixel(corner[0], corner[1], corner[2]);
      if (cube.face(pixel) != face) {
        return false;
      }
      lowest =
          cube.number(
              face,
              Math.min(cube.row(lowest), cube.row(pixel)),
              Math.min(cube.column(lowest), cube.column(pixel)));
      highest =
          cube.number(
              face,
              Math.max(cube.row(highest), cube.row(pixel)),
              Math.max(cube.column(highest), cube.column(pixel)));
    }
    for (int i = cube.row(lowest) >> tileLevel; i <= cube.row(highest) >> tileLevel; i++) {
      for (int j = cube.column(lowest) >> tileLevel; j <= cube.column(highest) >> tileLevel; j++) {
        if (tile(cube.number(face, i << tileLevel, j << tileLevel)).level()
            != tile(lowest).level()) {
          return false;
        }
      }
    }
    return true;
  }

  private int start(int pixel) {
    int mask = (1 << tileLevel) - 1;
    return (((cube.row(pixel) & mask) << tileLevel) + (pixel & mask)) * layers;
  }

  private Tile tile(int pixel) {
    int index = cube.within(ofTiles, pixel);
    Tile tile = tiles[index];
    if (tile == null) {
      // Threads that race here compute the same values.
      float[] values =
          tileFrom.apply(
              cube.number(
                  ofTiles.face(index),
                  ofTiles.row(index) << tileLevel,
                  ofTiles.column(index) << tileLevel));
      boolean even =
          IntStream.range(0, values.length / layers).allMatch(i -> values[i * layers] == values[0]);
      tile = new Tile(values, values.length == 0 ? 0 : even ? values[0] : Double.NaN);
      tiles[index] = tile;
    }
    return tile;
  }
}
