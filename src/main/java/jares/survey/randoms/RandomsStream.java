package jares.survey.randoms;

import jares.base.Log;
import jares.cosmology.Distances;
import jares.grid.Axis;
import jares.grid.VoxelSums;
import jares.sky.Direction;
import jares.survey.catalogue.RandomsReader;
import jares.survey.catalogue.RowCounts;
import jares.survey.catalogue.RowSketch;
import jares.survey.smooth.Clouds;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One thread's way through the pieces that it takes, a batch of randoms at a time. */
final class RandomsStream implements AutoCloseable {
  private static final int BATCH_ROWS = 4096;

  /** The randoms that pass the cuts: the first {@link #size} of each array. */
  final double[] x = new double[BATCH_ROWS];

  final double[] y = new double[BATCH_ROWS];
  final double[] z = new double[BATCH_ROWS];
  final double[] distance = new double[BATCH_ROWS];
  final double[] weight = new double[BATCH_ROWS];
  final double[] square = new double[BATCH_ROWS];

  /** Whether each is an odd or an even one of its piece. */
  final byte[] half = new byte[BATCH_ROWS];

  int size;

  final RowSketch sketch = new RowSketch();

  private final RandomsSample sample;
  private final WeightQuanta quanta;
  private final Queue<ReadingPlan.Piece> pieces;
  private final boolean masked;
  private final Set<String> warnings = new TreeSet<>();
  private @Nullable RandomsReader reader;
  private boolean atLastPiece;
  private RowCounts finished = new RowCounts(0, 0, 0, 0);
  private long cut;
  private int parity;
  private double lowestRedshift = Double.POSITIVE_INFINITY;
  private double highestRedshift = Double.NEGATIVE_INFINITY;

  RandomsStream(RandomsSample sample, WeightQuanta quanta, Queue<ReadingPlan.Piece> pieces) {
    this.sample = sample;
    this.quanta = quanta;
    this.pieces = pieces;
    this.masked = !sample.sky().coverage().isWholeSky();
  }

  /** Reads the next batch, which may be empty; false once no piece is left. */
  boolean advance() {
    RandomsReader open = reader == null ? takePiece() : reader;
    if (open == null) {
      return false;
    }
    size = 0;
    for (int row = 0; row < BATCH_ROWS; row++) {
      if (!open.next()) {
        finished = finished.plus(open.counts());
        warnings.addAll(atLastPiece ? open.warnings() : List.of());
        close();
        break;
      }
      cut += accept(open) ? 0 : 1;
    }
    Distances distances = sample.distances();
    // Apart from the reading, these overlap from one random to the next.
    for (int i = 0; i < size; i++) {
      distance[i] = distances.comoving(distance[i]);
    }
    for (int i = 0; i < size; i++) {
      sketch.add(
          Double.doubleToRawLongBits(x[i]),
          Double.doubleToRawLongBits(y[i]),
          Double.doubleToRawLongBits(distance[i]));
      square[i] = quanta.square(weight[i]);
      weight[i] = quanta.weight(weight[i]);
    }
    return true;
  }

  void addTo(Clouds clouds) {
    for (int i = 0; i < size; i++) {
      clouds.add(distance[i] * x[i], distance[i] * y[i], distance[i] * z[i], weight[i]);
    }
    clouds.finish();
  }

  /** {@code plane} and {@code place} are the thread's scratch. */
  void addTo(VoxelSums sums, int[] plane, int[] place) {
    double[][] axes = sums.box().toFrame().inverse().matrix();
    Arrays.fill(place, 0, size, 0);
    locate(sums.box().y(), axes[1], place);
    locate(sums.box().z(), axes[2], place);
    Arrays.fill(plane, 0, size, 0);
    locate(sums.box().x(), axes[0], plane);
    sums.add(plane, place, weight, size);
  }

  /** So far. */
  RowCounts counts() {
    return finished
        .plus(new RowCounts(0, 0, 0, cut))
        .plus(reader == null ? new RowCounts(0, 0, 0, 0) : reader.counts());
  }

  /** Of all the rows, before the cuts: minus the lowest, and the highest. */
  double[] redshiftExtremes() {
    return new double[] {-lowestRedshift, highestRedshift};
  }

  Set<String> warnings() {
    return warnings;
  }

  @Override
  public void close() {
    if (reader != null) {
      reader.close();
      reader = null;
    }
  }

  /** Leaves the redshift in {@link #distance}, and the weight unrounded. */
  private boolean accept(RandomsReader row) {
    double redshift = row.redshift();
    lowestRedshift = redshift < lowestRedshift ? redshift : lowestRedshift;
    highestRedshift = redshift > highestRedshift ? redshift : highestRedshift;
    if (!(redshift > 0 && sample.redshift().holds(redshift) && row.weight() > 0)) {
      return false;
    }
    Direction place = row.direction();
    if (masked && sample.sky().completeness(place.x(), place.y(), place.z()) == 0) {
      return false;
    }
    x[size] = place.x();
    y[size] = place.y();
    z[size] = place.z();
    distance[size] = redshift;
    weight[size] = row.weight();
    parity ^= 1;
    half[size++] = (byte) parity;
    return true;
  }

  /**
   * Appends each random's cell along an axis, which has this direction, to its index, as a further
   * digit.
   */
  private void locate(Axis axis, double[] direction, int[] index) {
    double scale = 1 / axis.spacing();
    double shift = 0.5 - axis.corner() * scale;
    int cells = axis.voxels();
    for (int i = 0; i < size; i++) {
      double along = direction[0] * x[i] + direction[1] * y[i] + direction[2] * z[i];
      double position = along * distance[i] * scale + shift;
      boolean inside = position >= 0 && position < cells && index[i] != VoxelSums.OUTSIDE;
      index[i] = inside ? index[i] * cells + (int) position : VoxelSums.OUTSIDE;
    }
  }

  private @Nullable RandomsReader takePiece() {
    ReadingPlan.Piece piece = pieces.poll();
    if (piece == null) {
      return null;
    }
    RandomsReader opened = sample.open(piece.file(), Log.SILENT);
    reader = opened;
    opened.restrict(piece.first(), piece.rows());
    atLastPiece = piece.isLast();
    parity = 0;
    return opened;
  }
}
