package jares.survey.regions;

import jares.base.InputException;
import jares.base.Log;
import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.config.catalogue.CatalogueSource;
import jares.config.catalogue.CutRange;
import jares.config.catalogue.RandomFiles;
import jares.sky.Direction;
import jares.sky.Frame;
import jares.survey.Regions;
import jares.survey.catalogue.RandomsReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * What a column of the tables, such as DESI's PHOTSYS, says of each pixel of the sky.
 *
 * @param ofPixel for each of {@link Regions#SKY}'s pixels, a place among the names
 * @param names such as "PHOTSYS = N"; none if the sky is all one zone
 */
record Zones(int[] ofPixel, List<String> names) {
  private static final int MOST = 100;

  /** From the galaxies if they have the column, and else from the randoms. */
  static Zones read(Config config, CatalogueSettings catalogue) {
    CatalogueSource.OnTheSky source = (CatalogueSource.OnTheSky) catalogue.source();
    Frame frame = config.system().frame();
    CutRange cut = source.cuts().redshift();
    Votes votes = new Votes(catalogue);
    votes.take(RandomsReader.ofGalaxies(source.table().orElseThrow(), frame, cut));
    if (votes.values.isEmpty() && source instanceof CatalogueSource.WithRandoms published) {
      RandomFiles randoms = published.randoms();
      randoms
          .files()
          .forEach(file -> votes.take(RandomsReader.open(randoms, file, frame, cut, Log.SILENT)));
    }
    if (votes.values.isEmpty() && catalogue.cells().namesRegionColumn()) {
      throw votes.fault(
          "neither the galaxies nor their randoms have such a column. Give auto, none, or a column's name");
    }
    return votes.zones();
  }

  /** The value that most rows of each pixel have, by the majority vote of Boyer and Moore. */
  private static final class Votes {
    private final CatalogueSettings catalogue;
    private final Map<String, Integer> values = new LinkedHashMap<>();
    private final int[] leader = new int[Regions.SKY.count()];
    private final int[] lead = new int[leader.length];
    private final boolean[] voted = new boolean[leader.length];

    Votes(CatalogueSettings catalogue) {
      this.catalogue = catalogue;
    }

    void take(RandomsReader rows) {
      try (rows) {
        OptionalInt column = rows.columns().find(catalogue.cells().regionColumn());
        while (column.isPresent() && rows.next()) {
          String value = rows.text(column.getAsInt()).strip();
          if (!value.isEmpty()) {
            add(rows.direction(), values.computeIfAbsent(value, first -> values.size()));
          }
        }
      }
    }

    Zones zones() {
      if (values.size() < 2) {
        return new Zones(new int[leader.length], List.of());
      }
      return new Zones(
          IntStream.of(SkyPieces.nearest(voted)).map(pixel -> leader[pixel]).toArray(),
          values.keySet().stream()
              .map(value -> catalogue.cells().regionColumn() + " = " + value)
              .toList());
    }

    InputException fault(String problem) {
      return new InputException(
          "[%s] regions = %s: %s", catalogue.name(), catalogue.cells().regionColumn(), problem);
    }

    private void add(Direction direction, int value) {
      if (value == MOST) {
        throw fault(
            "that column has over "
                + MOST
                + " values. Name one that says which region a row is in, or give none");
      }
      int pixel = Regions.SKY.pixel(direction.x(), direction.y(), direction.z());
      voted[pixel] = true;
      leader[pixel] = lead[pixel] == 0 ? value : leader[pixel];
      lead[pixel] += leader[pixel] == value ? 1 : -1;
    }
  }
}
