package jares.survey.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jares.base.Doubt;
import jares.base.Doubts;
import jares.base.InputException;
import jares.base.Log;
import jares.config.Config;
import jares.config.catalogue.CutRange;
import jares.config.catalogue.TableSource;
import jares.config.catalogue.TableSource.Format;
import jares.io.table.Arithmetic;
import jares.sky.Equinox;
import jares.sky.Frame;
import jares.sky.position.AngleUnit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads a catalogue whole, given its keys as an INI file names them. */
record Catalogues(List<Galaxy> galaxies, RowCounts counts, List<String> warnings) {
  static TableSource source(Path file, Map<String, String> keys) {
    return new TableSource(
        file,
        Format.valueOf(keys.getOrDefault("dataformat", "AUTO")),
        Optional.ofNullable(keys.get("datakey")),
        Optional.ofNullable(keys.get("columns")),
        Optional.ofNullable(keys.get("angle_unit")).map(AngleUnit::valueOf),
        Optional.ofNullable(keys.get("equinox")).flatMap(Equinox::parse),
        Optional.ofNullable(keys.get("select")),
        Optional.ofNullable(keys.get("weight")).map(Arithmetic::parse),
        Optional.empty(),
        new Doubts("catalog_0", Stream.ofNullable(keys.get("accept")).map(Doubt::valueOf).toList()),
        Config.cosmologyOf(List.of(), Log.SILENT));
  }

  static Catalogues read(Path file, Frame box, boolean magnitudes, Map<String, String> keys) {
    List<Galaxy> galaxies = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    Log log =
        (level, message) -> {
          if (level == Log.Level.WARNING) {
            warnings.add(message);
          }
        };
    RowCounts counts =
        GalaxyReader.read(
            source(file, keys),
            new GalaxyReader.Purpose(
                box,
                magnitudes,
                range(keys, "zmin", "zmax"),
                range(keys, "bright", "faint"),
                keys.containsKey("redshift_space"),
                Optional.of(
                    galaxy ->
                        galaxy.redshift() > 0
                            && range(keys, "zmin", "zmax").holds(galaxy.redshift()))),
            log,
            galaxies::add);
    return new Catalogues(galaxies, counts, warnings);
  }

  static Catalogues read(Path file, Map<String, String> keys) {
    return read(file, Frame.EQUATORIAL, false, keys);
  }

  private static CutRange range(Map<String, String> keys, String low, String high) {
    return new CutRange(
        Double.parseDouble(keys.getOrDefault(low, "-Infinity")),
        Double.parseDouble(keys.getOrDefault(high, "Infinity")));
  }

  /** The warning about a table that is refused unless this doubt is accepted. */
  static String objection(Doubt doubt, Path file, boolean magnitudes, Map<String, String> keys) {
    assertThatThrownBy(() -> read(file, Frame.EQUATORIAL, magnitudes, keys))
        .isInstanceOf(InputException.class)
        .hasMessageEndingWith("give [catalog_0] accept = " + doubt.name().toLowerCase(Locale.ROOT));
    Map<String, String> accepting = new HashMap<>(keys);
    accepting.put("accept", doubt.name());
    List<String> warnings = read(file, Frame.EQUATORIAL, magnitudes, accepting).warnings();
    assertThat(warnings).hasSize(1);
    return warnings.get(0);
  }
}
