package jares.sky.shape;

import jares.sky.Direction;
import jares.sky.Healpix;
import jares.sky.Ordering;
import jares.sky.SkyFunction;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Polygons, indexed by a tree of NESTED pixels that is split until few of them touch each leaf.
 * Where polygons overlap the last one counts, as in MANGLE.
 */
public final class PolygonMask implements SkyFunction {
  private static final int LEAF_SIZE = 6;

  /** No point of a pixel is farther from its centre than this many radians over nside. */
  private static final double PIXEL_RADIUS = 1.1;

  private final List<Polygon> polygons;
  private final int depth;
  private final Healpix finest;
  private final Node[] faces = new Node[12];

  /** A leaf has candidates and no children; any other node has four children. */
  private record Node(int[] candidates, Node[] children) {}

  public PolygonMask(List<Polygon> polygons) {
    this.polygons = List.copyOf(polygons);
    // Tying the depth to the count bounds the tree where many polygons share an edge.
    depth = Math.min(11, 2 + (32 - Integer.numberOfLeadingZeros(polygons.size())) / 2);
    finest = new Healpix(1 << depth, Ordering.NESTED);
    int[] all = IntStream.range(0, polygons.size()).toArray();
    Arrays.setAll(faces, face -> node(0, face, all));
  }

  public List<Polygon> polygons() {
    return polygons;
  }

  /** The sum of the areas that the file states, each times a factor, in steradians. */
  public double statedArea(ToDoubleFunction<Polygon> factor) {
    return polygons.stream().mapToDouble(p -> p.area() * factor.applyAsDouble(p)).sum();
  }

  @Override
  public double at(double x, double y, double z) {
    int index = indexAt(x, y, z);
    return index < 0 ? 0 : polygons.get(index).weight();
  }

  /** The position in {@link #polygons} of the one that holds a unit vector, or -1. */
  public int indexAt(double x, double y, double z) {
    int pixel = finest.pixel(x, y, z);
    int shift = 2 * depth;
    Node node = faces[pixel >> shift];
    while (node.children().length > 0) {
      shift -= 2;
      node = node.children()[(pixel >> shift) & 3];
    }
    int[] candidates = node.candidates();
    for (int i = candidates.length - 1; i >= 0; i--) {
      if (polygons.get(candidates[i]).contains(x, y, z)) {
        return candidates[i];
      }
    }
    return -1;
  }

  private Node node(int order, int pixel, int[] inherited) {
    Direction centre = new Healpix(1 << order, Ordering.NESTED).centre(pixel);
    double cos = Math.cos(PIXEL_RADIUS / (1 << order));
    double sin = Math.sin(PIXEL_RADIUS / (1 << order));
    int[] candidates =
        Arrays.stream(inherited).filter(i -> polygons.get(i).mayTouch(centre, cos, sin)).toArray();
    if (candidates.length <= LEAF_SIZE || order == depth) {
      return new Node(candidates, new Node[0]);
    }
    Node[] children = new Node[4];
    Arrays.setAll(children, child -> node(order + 1, 4 * pixel + child, candidates));
    return new Node(new int[0], children);
  }
}
