package jares.io.ascii;

import jares.io.table.Table;
import java.nio.file.Path;
import java.util.Collection;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** Tells the formats of text tables apart by their first lines. */
public final class AsciiTables {
  private AsciiTables() {}

  /** Only a file from VizieR can hold several tables, and so has a use for the key. */
  public static Table open(Path file, @Nullable String key) {
    SortedMap<Long, String> sample = TextSample.of(file);
    Collection<String> lines = sample.values();
    if (lines.stream().anyMatch(EcsvTable::opens)) {
      return EcsvTable.open(file);
    }
    if (lines.stream().anyMatch(VizierTable::opens)) {
      return VizierTable.open(file, key);
    }
    if (lines.stream().anyMatch(CdsDescription::opens)) {
      return CdsTable.openMrt(file);
    }
    if (IpacTable.describes(lines)) {
      return IpacTable.open(file);
    }
    return CdsDescription.beside(file)
        .map(description -> CdsTable.openDescribed(file, description, lines))
        .orElseGet(() -> new TextTable(file, sample));
  }
}
