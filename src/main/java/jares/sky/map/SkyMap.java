package jares.sky.map;

import jares.base.Log;
import jares.sky.Direction;
import jares.sky.Frame;
import jares.sky.Healpix;
import jares.sky.Ordering;
import jares.sky.Rotation;
import jares.sky.SkyFunction;
import jares.sky.pixel.PixelMap;
import jares.sky.shape.Shapes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** A mask or a template, looked up in the caller's frame. Immutable and thread-safe. */
public final class SkyMap {

  private final SkyFunction function;
  private final SkyDescription description;
  private final Frame view;
  private final Rotation toOwnFrame;

  SkyMap(SkyFunction function, SkyDescription description, Frame view) {
    this.function = function;
    this.description = description;
    this.view = view;
    this.toOwnFrame = view.to(description.frame().value());
  }

  /**
   * Reads a map, or throws an {@code InputException} that names it.
   *
   * @param view the frame of the directions given to {@link #at}; also the map's own, if neither
   *     the spec nor a header states one
   * @param locate finds a file that the spec names
   */
  public static SkyMap open(SkySpec spec, Frame view, Function<String, Path> locate) {
    return open(spec, SkyFactor.parse(spec.text(), locate), view, Log.SILENT);
  }

  /** As above, from the spec's factors, with warnings and the progress of long reads. */
  public static SkyMap open(SkySpec spec, List<SkyFactor> factors, Frame view, Log log) {
    return factors.size() == 1 && !factors.get(0).veto()
        ? new SkyMapReader(factors.get(0), spec, true, view, log).read()
        : SkyProduct.read(spec, factors, view, log);
  }

  /**
   * The value towards a vector of any length; the zero vector stands for the pole. It is NaN where
   * a HEALPix map has none (UNSEEN, NaN, or left out of a partial map), and 0 outside polygons and
   * shapes. Allocates nothing.
   */
  public double at(double x, double y, double z) {
    double length = Math.sqrt(x * x + y * y + z * z);
    if (!(length > 0)) {
      return at(0, 0, 1);
    }
    double scale = 1 / length;
    Rotation r = toOwnFrame;
    return view == description.frame().value()
        ? function.at(x * scale, y * scale, z * scale)
        : function.at(r.x(x, y, z) * scale, r.y(x, y, z) * scale, r.z(x, y, z) * scale);
  }

  public double at(Direction direction) {
    return at(direction.x(), direction.y(), direction.z());
  }

  public SkyDescription description() {
    return description;
  }

  /** The frame of the directions given to {@link #at}. */
  public Frame view() {
    return view;
  }

  /** The same sky, looked up with directions in another frame. */
  public SkyMap viewedIn(Frame other) {
    return new SkyMap(function, description, other);
  }

  /** About the width in radians of the smallest hole that it can have. Polygons may have any. */
  public double finestDetail() {
    return description.parts().stream()
        .filter(part -> !part.kind().endsWith(Shapes.KIND))
        .mapToDouble(part -> part.nside() > 0 ? 1.0 / part.nside() : 0)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** The readings that a mask which does not fit its galaxies may have been meant in. */
  public List<Rereading> rereadings() {
    if (function instanceof SkyProduct product) {
      return product.rereadings(this);
    }
    return alternatives().stream().map(map -> new Rereading(map.maskKeys(), map)).toList();
  }

  /**
   * One factor's data under each other frame and ordering, sharing this map's memory. Each one's
   * description says which; those that keep the ordering come first.
   */
  List<SkyMap> alternatives() {
    List<SkyMap> all = new ArrayList<>();
    for (Frame frame : Frame.values()) {
      if (frame != description.frame().value()) {
        all.add(reread(frame, false));
      }
    }
    if (isReorderable()) {
      Stream.of(Frame.values()).forEach(frame -> all.add(reread(frame, true)));
    }
    return all;
  }

  boolean isReorderable() {
    return function instanceof PixelMap map && Integer.bitCount(map.grid().nside()) == 1;
  }

  Ordering otherOrdering() {
    Convention<Ordering> ordering = description.ordering();
    return ordering != null && ordering.value() == Ordering.RING ? Ordering.NESTED : Ordering.RING;
  }

  SkyMap reread(Frame frame, boolean swapOrdering) {
    if (swapOrdering && function instanceof PixelMap map) {
      Ordering other = otherOrdering();
      PixelMap reordered = new PixelMap(new Healpix(map.grid().nside(), other), map.values());
      return new SkyMap(reordered, description.reread(frame, Convention.byUser(other)), view);
    }
    // The Galactic parts of a shape stay where they are.
    SkyFunction moved =
        description.kind().equals(Shapes.KIND)
            ? Shapes.parse(description.source(), frame)
            : function;
    return new SkyMap(moved, description.reread(frame, description.ordering()), view);
  }

  private String maskKeys() {
    Convention<Ordering> ordering = description.ordering();
    return "mask_frame = "
        + description.frame().value().label()
        + (ordering == null || ordering.origin() == Convention.Origin.DEFINITION
            ? ""
            : " and mask_ordering = " + ordering.value());
  }

  SkyFunction function() {
    return function;
  }
}
