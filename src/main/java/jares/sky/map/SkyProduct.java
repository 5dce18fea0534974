package jares.sky.map;

import jares.base.Log;
import jares.sky.Direction;
import jares.sky.Frame;
import jares.sky.Healpix;
import jares.sky.Ordering;
import jares.sky.SkyFunction;
import jares.sky.map.Convention.Origin;
import jares.sky.shape.Shapes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Maps multiplied together, and by 1 less each veto. All are viewed in one frame.
 *
 * @param parts the first {@code kept} multiply, and the others are vetoes
 */
record SkyProduct(SkyMap[] parts, int kept) implements SkyFunction {
  private static final Healpix PROBES = new Healpix(128, Ordering.RING);

  static SkyMap read(SkySpec spec, List<SkyFactor> factors, Frame view, Log log) {
    List<SkyMap> maps =
        Stream.of(false, true)
            .flatMap(veto -> factors.stream().filter(factor -> factor.veto() == veto))
            .map(factor -> new SkyMapReader(factor, spec, false, view, log).read())
            .toList();
    List<SkyDescription> all = maps.stream().map(SkyMap::description).toList();
    if (spec.frame() != null
        && all.stream().noneMatch(d -> d.frame().origin() == Origin.USER)
        && all.stream().anyMatch(d -> d.frame().value() != spec.frame())) {
      log.warn(
          "the frame that is set has no effect on '"
              + spec.text()
              + "': in a product it holds only for factors that state none");
    }
    Convention<Frame> frame =
        all.stream()
            .filter(d -> !d.kind().equals(Shapes.KIND))
            .findFirst()
            .or(() -> all.stream().filter(d -> d.frame().origin() != Origin.DEFINITION).findFirst())
            .orElse(all.get(0))
            .frame();
    int kept = (int) factors.stream().filter(factor -> !factor.veto()).count();
    SkyMap[] parts = maps.stream().map(map -> map.viewedIn(frame.value())).toArray(SkyMap[]::new);
    List<SkyDescription> described =
        IntStream.range(0, all.size())
            .mapToObj(i -> i < kept ? all.get(i) : all.get(i).asVeto())
            .toList();
    return new SkyMap(
        new SkyProduct(parts, kept),
        new SkyDescription(spec.text(), "product", frame, null, 0, described),
        view);
  }

  /** A veto with no value removes nothing. */
  @Override
  public double at(double x, double y, double z) {
    double product = unvetoed(x, y, z);
    for (int i = kept; i < parts.length && product != 0 && !Double.isNaN(product); i++) {
      double lost = parts[i].at(x, y, z);
      product = lost >= 1 ? 0 : lost > 0 ? product * (1 - lost) : product;
    }
    return product;
  }

  /** First what the keys can change, then each file read against its header. */
  List<Rereading> rereadings(SkyMap whole) {
    List<Rereading> all = new ArrayList<>();
    for (Frame frame : Frame.values()) {
      String key = "mask_frame = " + frame.label();
      add(all, key, whole, part -> withKeys(part, frame, false));
      for (SkyMap map : parts) {
        if (followsOrderingKey(map)) {
          String both = key + " and mask_ordering = " + map.otherOrdering();
          add(all, both, whole, part -> withKeys(part, frame, true));
          break;
        }
      }
    }
    for (SkyMap map : parts) {
      for (SkyMap other : map.alternatives()) {
        SkyDescription read = other.description();
        if (!read.kind().equals(Shapes.KIND)) {
          String options =
              "--frame "
                  + read.frame().value().label()
                  + (map.isReorderable() && read.ordering() != null
                      ? " --ordering " + read.ordering().value()
                      : "");
          String change = read.source() + " alone rewritten by `jares map convert " + options + "`";
          add(all, change, whole, part -> part.equals(map) ? other : part);
        }
      }
    }
    return all;
  }

  private double unvetoed(double x, double y, double z) {
    double product = 1;
    boolean negative = false;
    for (int i = 0; i < kept; i++) {
      double value = parts[i].at(x, y, z);
      // Two masks that both mark a hole with -1 must not make it whole.
      if (Double.isNaN(value) || (negative && value < 0)) {
        return Double.NaN;
      }
      negative |= value < 0;
      product *= value;
    }
    return product;
  }

  private void add(List<Rereading> all, String change, SkyMap whole, UnaryOperator<SkyMap> reread) {
    SkyMap[] changed = Stream.of(parts).map(reread).toArray(SkyMap[]::new);
    SkyProduct other = new SkyProduct(changed, kept);
    // A veto that is turned away from the survey masks no galaxy, but that is no fit.
    boolean onlyVetoes = Arrays.equals(parts, 0, kept, changed, 0, kept);
    if (!Arrays.equals(parts, changed) && (!onlyVetoes || other.vetoed() >= vetoed() / 2)) {
      all.add(new Rereading(change, new SkyMap(other, whole.description(), whole.view())));
    }
  }

  /** In proportion to the area that the vetoes remove. */
  private double vetoed() {
    double sum = 0;
    for (int pixel = 0; pixel < PROBES.pixels(); pixel++) {
      Direction d = PROBES.centre(pixel);
      double before = unvetoed(d.x(), d.y(), d.z());
      sum += before > 0 ? before - at(d) : 0;
    }
    return sum;
  }

  private static SkyMap withKeys(SkyMap part, Frame frame, boolean swapOrdering) {
    Convention<Frame> now = part.description().frame();
    boolean stated = now.origin() == Origin.HEADER || now.origin() == Origin.DEFINITION;
    Frame next = stated ? now.value() : frame;
    boolean swap = swapOrdering && followsOrderingKey(part);
    return next == now.value() && !swap ? part : part.reread(next, swap);
  }

  private static boolean followsOrderingKey(SkyMap part) {
    Convention<Ordering> ordering = part.description().ordering();
    return part.isReorderable() && ordering != null && ordering.origin() == Origin.USER;
  }
}
