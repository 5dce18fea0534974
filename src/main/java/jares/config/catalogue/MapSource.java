package jares.config.catalogue;

import jares.base.Log;
import jares.config.syntax.Key;
import jares.config.syntax.Section;
import jares.config.syntax.UsedSetting.NamedFiles;
import jares.sky.Frame;
import jares.sky.Ordering;
import jares.sky.map.SkyFactor;
import jares.sky.map.SkyMap;
import jares.sky.map.SkySpec;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A mask or template on the sky. Equal sources are the same map.
 *
 * @param text as written: files and shapes, perhaps joined by {@code *}
 * @param frame what the user says the frame is, if they do
 * @param ordering likewise
 */
public record MapSource(
    String text, List<SkyFactor> factors, Optional<Frame> frame, Optional<Ordering> ordering) {
  /** Reads the map, to be looked up with directions in the frame {@code view}. */
  public SkyMap open(Frame view, Log log) {
    SkySpec spec = new SkySpec(text, frame.orElse(null), ordering.orElse(null));
    return SkyMap.open(spec, factors, view, log);
  }

  /** Reads a map again, whose warnings have been given. */
  public SkyMap open(Frame view) {
    return open(view, Log.SILENT);
  }

  /** The first file; empty if there are only shapes. */
  public Optional<Path> file() {
    return factors.stream().flatMap(factor -> factor.file().stream()).findFirst();
  }

  /** The map's name without folders. */
  public String shortName() {
    Function<Path, String> name = path -> String.valueOf(path.getFileName());
    return isOneFile(factors) ? name.apply(file().orElseThrow()) : written(factors, name);
  }

  /** A file that is named whole, as an HDF5 cube is. */
  static MapSource ofFile(String text, Path file) {
    List<SkyFactor> factors = List.of(new SkyFactor(text, false, Optional.of(file)));
    return new MapSource(text, factors, Optional.empty(), Optional.empty());
  }

  static MapSource read(
      Section section, Key<String> map, Key<Frame> frame, Key<Ordering> ordering) {
    String text = section.get(map);
    List<SkyFactor> factors = SkyFactor.parse(text, name -> section.locate(map, name));
    Map<String, Path> files = new LinkedHashMap<>();
    int count = 0;
    for (SkyFactor factor : factors) {
      if (factor.file().isPresent()) {
        String part = ++count == 1 ? "" : "." + count;
        files.put(part, factor.file().get());
        factor.twin().ifPresent(twin -> files.put(part + ".twin", twin));
      }
    }
    if (!files.isEmpty()) {
      String besides = written(factors, file -> isOneFile(factors) ? "" : "FILE");
      section.noteFiles(
          map, new NamedFiles(files, written(factors, NamedFiles::absolute), besides));
    }
    return new MapSource(text, factors, section.find(frame), section.find(ordering));
  }

  private static boolean isOneFile(List<SkyFactor> factors) {
    return factors.size() == 1 && !factors.get(0).veto() && factors.get(0).file().isPresent();
  }

  private static String written(List<SkyFactor> factors, Function<Path, String> name) {
    return factors.stream().map(factor -> factor.naming(name)).collect(Collectors.joining(" * "));
  }
}
