package jares.survey.load;

import jares.study.FitsRows;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Points of a survey that covers z > 0 of a shell, and the tables that hold them. */
record Published(List<double[]> rows) {
  static final double NEAR = 0.02;
  static final double FAR = 0.06;

  /** Rows of RA, Dec, redshift and a weight of 1, even in volume but for the cosmology. */
  static Published even(int count, long seed) {
    Random random = new Random(seed);
    return new Published(
        Stream.generate(
                () ->
                    new double[] {
                      random.nextDouble(360),
                      Math.toDegrees(Math.asin(random.nextDouble())),
                      Math.cbrt(random.nextDouble(Math.pow(NEAR, 3), Math.pow(FAR, 3))),
                      1
                    })
            .limit(count)
            .toList());
  }

  Published where(Predicate<double[]> kept) {
    return new Published(rows.stream().filter(kept).toList());
  }

  Published with(int column, ToDoubleFunction<double[]> value) {
    return new Published(
        rows.stream()
            .map(
                row -> {
                  double[] changed = row.clone();
                  changed[column] = value.applyAsDouble(row);
                  return changed;
                })
            .toList());
  }

  Published part(int from, int to) {
    return new Published(rows.subList(from, to));
  }

  String csv() {
    return rows.stream()
        .map(
            row -> DoubleStream.of(row).mapToObj(Double::toString).collect(Collectors.joining(",")))
        .collect(Collectors.joining("\n", "RA,DEC,Z,WEIGHT\n", "\n"));
  }

  Path fits(Path file) {
    Iterator<double[]> next = rows.iterator();
    FitsRows.write(
        file,
        List.of("RA", "DEC", "Z", "WEIGHT"),
        rows.size(),
        row -> System.arraycopy(next.next(), 0, row, 0, row.length));
    return file;
  }

  /** These as the galaxies, with that value of the key {@code randoms}. */
  Surveys against(Object randoms, Path folder) {
    return new Surveys(folder)
        .galaxies(csv())
        .set("maskdata=", "radial_selection=", "randoms=" + randoms);
  }
}
