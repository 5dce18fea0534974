package jares.sky.map;

import jares.sky.Frame;
import jares.sky.Ordering;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How a map was read.
 *
 * @param source the file, the shape or the product
 * @param kind for instance "HEALPix FITS, column I, nside 64"
 * @param frame of a product, that of its first file
 * @param ordering null unless the map has HEALPix pixels
 * @param nside 0 unless the map has HEALPix pixels
 * @param factors empty unless the map is a product
 */
public record SkyDescription(
    String source,
    String kind,
    Convention<Frame> frame,
    @Nullable Convention<Ordering> ordering,
    int nside,
    List<SkyDescription> factors) {

  /** One line, without the source. */
  public String summary() {
    if (!factors.isEmpty()) {
      return factors.stream()
          .map(factor -> factor.source + ": " + factor.summary())
          .collect(Collectors.joining("; ", "product of ", ""));
    }
    return kind
        + (ordering == null ? "" : ", ordering " + ordering.summary())
        + ", frame "
        + frame.summary();
  }

  /** Whether the user's frame or ordering contradicts the header, which deserves a warning. */
  public boolean overrulesHeader() {
    return frame.overruled() != null || (ordering != null && ordering.overruled() != null);
  }

  /** The first HEALPix map among the parts whose frame is only assumed. */
  public Optional<SkyDescription> partWithoutFrame() {
    return parts().stream()
        .filter(part -> part.nside > 0 && part.frame.origin() == Convention.Origin.ASSUMED)
        .findFirst();
  }

  /** The factors of a product, or else the map itself. */
  public List<SkyDescription> parts() {
    return factors.isEmpty() ? List.of(this) : factors;
  }

  SkyDescription reread(Frame newFrame, @Nullable Convention<Ordering> newOrdering) {
    return new SkyDescription(
        source, kind, Convention.byUser(newFrame), newOrdering, nside, factors);
  }

  SkyDescription asVeto() {
    return new SkyDescription(source, "veto, " + kind, frame, ordering, nside, factors);
  }
}
