import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import jares.io.formats.Tables;
import jares.io.hdf5.CubeReader;
import jares.io.hdf5.Hdf5Reader;
import jares.io.table.Table;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;

/** Reads the files that binary_formats.py lists, and counts how each reader fares. */
final class ReadBack {
  private enum Outcome {
    RIGHT,
    WRONG,
    REFUSED
  }

  public static void main(String[] arguments) throws IOException {
    Map<String, int[][]> counts = new TreeMap<>();
    boolean failed = false;
    for (String line : Files.readAllLines(Path.of(arguments[0]))) {
      String[] cells = line.split("\t");
      Path file = Path.of(cells[1]);
      ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(Path.of(file + ".right")));
      double[] right = new double[bytes.limit() / Double.BYTES];
      bytes.asDoubleBuffer().get(right);
      boolean isColumn = cells[2].equals("1");
      Outcome ours = judge(right, isColumn ? out -> column(file, out) : out -> cube(file, out));
      if (ours != Outcome.RIGHT) {
        System.out.println(ours + ": " + line);
        failed = true;
      }
      for (String kind : new String[] {cells[0], "all " + cells[1].replaceAll(".*\\.", "")}) {
        counts.computeIfAbsent(kind, k -> new int[3][3])[0][ours.ordinal()]++;
      }
      for (int slices = 1; slices <= 2 && cells[1].endsWith(".h5"); slices++) {
        boolean whole = slices == 1;
        Outcome theirs = judge(right, out -> library(file, whole, out));
        counts.get(cells[0])[slices][theirs.ordinal()]++;
        counts.get("all h5")[slices][theirs.ordinal()]++;
      }
    }
    String row = "%-32s %-16s %-16s %s%n";
    System.out.printf(row, "[right, wrong, refused]", "jares", "jhdf, whole", "jhdf, in slices");
    counts.forEach(
        (kind, n) ->
            System.out.printf(
                row, kind, Arrays.toString(n[0]), Arrays.toString(n[1]), Arrays.toString(n[2])));
    System.exit(failed ? 1 : 0);
  }

  private static Outcome judge(double[] right, Consumer<DoubleConsumer> reader) {
    DoubleStream.Builder values = DoubleStream.builder();
    try {
      reader.accept(values);
    } catch (RuntimeException e) {
      return Outcome.REFUSED;
    }
    return Arrays.equals(values.build().toArray(), right) ? Outcome.RIGHT : Outcome.WRONG;
  }

  private static void column(Path file, DoubleConsumer out) {
    try (Table table = Tables.open(file)) {
      int column = table.columns().index("x");
      while (table.next()) {
        out.accept(table.number(column));
      }
    }
  }

  private static void cube(Path file, DoubleConsumer out) {
    try (Hdf5Reader reader = Hdf5Reader.open(file)) {
      CubeReader cube = reader.cube("x");
      for (int plane = 0; plane < cube.size(0); plane++) {
        flatten(cube.plane(plane), out);
      }
    }
  }

  private static void library(Path file, boolean whole, DoubleConsumer out) {
    try (HdfFile hdf = new HdfFile(file)) {
      Dataset dataset = hdf.getDatasetByPath("x");
      if (whole) {
        flatten(dataset.getData(), out);
        return;
      }
      int[] extent = dataset.getDimensions().clone();
      long[] origin = new long[extent.length];
      for (int length = extent[0]; origin[0] < length; origin[0] += extent[0]) {
        extent[0] = (int) Math.min(length / 2 + 1, length - origin[0]);
        flatten(dataset.getData(origin, extent), out);
      }
    }
  }

  private static void flatten(Object data, DoubleConsumer out) {
    if (data.getClass().isArray()) {
      for (int i = 0; i < Array.getLength(data); i++) {
        flatten(Array.get(data, i), out);
      }
    } else {
      out.accept(data instanceof Number n ? n.doubleValue() : data.equals("TRUE") ? 1 : 0);
    }
  }
}
