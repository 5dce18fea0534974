package jares.survey.randoms;

import jares.base.Log;
import jares.sky.Direction;
import jares.survey.catalogue.RandomsReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;

/**
 * The pieces into which the randoms' files are cut, whatever the ranks and threads. Making it looks
 * at the start of every file, so that a missing column is found before the long read.
 *
 * @param rows of all files, if each says
 */
record ReadingPlan(List<Piece> pieces, WeightQuanta quanta, OptionalLong rows) {
  private static final long PIECE_ROWS = 1 << 20;
  private static final int FIRST_ROWS = 4096;

  /** Rows of one file, counted from 0. */
  record Piece(Path file, long first, long rows) {
    /** The last piece reads on to the end of the file, where some damage shows. */
    boolean isLast() {
      return rows == Long.MAX_VALUE;
    }
  }

  /**
   * What a file's first rows show. {@code positions} is a hash of theirs, or 0 if there are none.
   */
  private record Opening(
      Path file,
      String treatment,
      double rmsWeight,
      long positions,
      OptionalLong rows,
      boolean divisible) {}

  private record Sighting(Direction direction, double redshift) {}

  static ReadingPlan of(RandomsSample sample, Log log) {
    List<Opening> openings = new ArrayList<>();
    Set<Sighting> galaxies = firstGalaxies(sample);
    for (Path file : sample.files().files()) {
      Opening opening = open(sample, file, galaxies, openings.isEmpty() ? log : Log.SILENT);
      openings.forEach(earlier -> compare(sample, earlier, opening));
      openings.add(opening);
    }
    List<Piece> pieces = new ArrayList<>();
    for (Opening opening : openings) {
      long first = 0;
      for (;
          opening.divisible && first + PIECE_ROWS < opening.rows.orElseThrow();
          first += PIECE_ROWS) {
        pieces.add(new Piece(opening.file, first, PIECE_ROWS));
      }
      pieces.add(new Piece(opening.file, first, Long.MAX_VALUE));
    }
    double typical =
        openings.stream().mapToDouble(Opening::rmsWeight).filter(rms -> rms > 0).max().orElse(1);
    return new ReadingPlan(
        pieces,
        WeightQuanta.around(typical),
        openings.stream().allMatch(opening -> opening.rows.isPresent())
            ? OptionalLong.of(openings.stream().mapToLong(own -> own.rows.orElseThrow()).sum())
            : OptionalLong.empty());
  }

  private static Set<Sighting> firstGalaxies(RandomsSample sample) {
    Set<Sighting> places = new HashSet<>();
    sample
        .files()
        .data()
        .ifPresent(
            source -> {
              try (RandomsReader reader =
                  RandomsReader.ofGalaxies(source, sample.frame(), sample.redshift())) {
                reader.restrict(0, FIRST_ROWS);
                while (reader.next()) {
                  places.add(new Sighting(reader.direction(), reader.redshift()));
                }
              }
            });
    return places;
  }

  private static Opening open(RandomsSample sample, Path file, Set<Sighting> galaxies, Log log) {
    try (RandomsReader reader = sample.open(file, log)) {
      reader.restrict(0, FIRST_ROWS);
      double squares = 0;
      int weighted = 0;
      long hash = 0;
      int repeated = 0;
      while (reader.next()) {
        reader.audit();
        repeated += galaxies.contains(new Sighting(reader.direction(), reader.redshift())) ? 1 : 0;
        squares += reader.weight() * reader.weight();
        weighted += reader.weight() > 0 ? 1 : 0;
        hash = 1_000_003 * hash + Objects.hash(reader.direction(), reader.redshift());
      }
      if (2L * repeated > Math.min(galaxies.size(), reader.counts().delivered())) {
        throw sample.fault(
            "%s holds the galaxies themselves; name the survey's random files alone", file);
      }
      reader.describe(log);
      return new Opening(
          file,
          reader.treatment(),
          Math.sqrt(squares / Math.max(1, weighted)),
          hash,
          reader.rows(),
          reader.isDivisible());
    }
  }

  private static void compare(RandomsSample sample, Opening earlier, Opening later) {
    if (!earlier.treatment.equals(later.treatment)) {
      throw sample.fault(
          "%s would be read with %s, but %s with %s, as their columns differ. Give random_weight and random_select, which must suit every file",
          earlier.file, earlier.treatment, later.file, later.treatment);
    }
    if (earlier.positions != 0 && earlier.positions == later.positions) {
      throw sample.fault(
          "%s and %s start with the same rows. Repeated randoms would hide their own noise; name only one of the two",
          earlier.file, later.file);
    }
  }
}
