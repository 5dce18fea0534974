package jares.config.catalogue;

import jares.config.syntax.Key;
import jares.config.syntax.Section;
import jares.sky.Frame;
import jares.sky.Ordering;
import jares.sky.map.SkyMap;
import jares.sky.map.SkySpec;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A mask or template on the sky. Equal sources are the same map.
 *
 * @param text as written: a file, {@code file[column]}, or a shape such as {@code cap(0, 90, 30)}
 * @param file empty for a shape
 * @param frame what the user says the frame is, if they do
 * @param ordering likewise
 */
public record MapSource(
    String text, Optional<Path> file, Optional<Frame> frame, Optional<Ordering> ordering) {
  /** Reads the map, to be looked up with directions in the frame {@code view}. */
  public SkyMap open(Frame view) {
    SkySpec spec = new SkySpec(text, frame.orElse(null), ordering.orElse(null));
    return SkyMap.open(spec, view, name -> file.orElseThrow());
  }

  /** The file's name without its folder, or the shape. */
  public String shortName() {
    return file.map(path -> String.valueOf(path.getFileName())).orElse(text);
  }

  static MapSource read(
      Section section, Key<String> map, Key<Frame> frame, Key<Ordering> ordering) {
    String text = section.get(map);
    Optional<Path> file = SkySpec.of(text).fileName().map(name -> section.file(map, name));
    return new MapSource(text, file, section.find(frame), section.find(ordering));
  }
}
