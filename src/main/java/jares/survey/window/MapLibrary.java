package jares.survey.window;

import jares.base.Log;
import jares.config.catalogue.MapSource;
import jares.sky.CubeMap;
import jares.sky.Frame;
import jares.sky.map.SkyMap;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads and smooths each map once, however many catalogues use it. */
public final class MapLibrary {
  private final Frame frame;
  private final Log log;
  private final Map<MapSource, SkyMap> maps = new HashMap<>();

  /** For each mask, the one that was last asked for. */
  private final Map<MapSource, Map.Entry<List<Object>, CubeMap>> smoothed = new HashMap<>();

  public MapLibrary(Frame frame, Log log) {
    this.frame = frame;
    this.log = log;
  }

  /** The map in the box's frame. {@code role} names it where the log says how it was read. */
  public SkyMap get(String role, MapSource source) {
    boolean first = !maps.containsKey(source);
    SkyMap map = maps.computeIfAbsent(source, unread -> unread.open(frame, log));
    String description = source.text() + " (" + map.description().summary() + ")";
    log.info("  " + role + ": " + (first ? description : source.text() + " (as above)"));
    if (first && map.description().overrulesHeader()) {
      log.warn("the configuration overrules the header of " + description);
    }
    return map;
  }

  CubeMap smoothed(SmoothedSky wanted) {
    return smoothed
        .compute(
            wanted.sky().coverage().mask(),
            (mask, latest) ->
                latest != null && latest.getKey().equals(wanted.identity())
                    ? latest
                    : Map.entry(wanted.identity(), wanted.newMap()))
        .getValue();
  }

  /** Lets go of all other maps, each of which may take gigabytes. */
  public void keepOnly(Collection<MapSource> sources) {
    maps.keySet().retainAll(sources);
    smoothed.keySet().retainAll(sources);
  }
}
