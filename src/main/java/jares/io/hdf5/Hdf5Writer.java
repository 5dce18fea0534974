package jares.io.hdf5;

import jares.io.AtomicFile;
import jares.io.AtomicFile.Publisher;
import jares.io.OutputException;
import jares.io.hdf5.FileLayout.Extent;
import jares.parallel.Communicator;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes one HDF5 file from all ranks, each putting its own planes in place. The file appears whole
 * or not at all, and its bytes depend on the content alone. If any rank fails to write, all throw
 * {@link OutputException}.
 */
public final class Hdf5Writer {
  private final Path target;
  private final Communicator ranks;
  private final FileLayout layout;
  private final AtomicReference<@Nullable IOException> failure = new AtomicReference<>();
  private final Queue<ByteBuffer> spareBuffers = new ConcurrentLinkedQueue<>();
  private @Nullable FileChannel channel;
  private boolean handedOver;

  private Hdf5Writer(Path target, Communicator ranks, Hdf5Content cubes) {
    this.target = target;
    this.ranks = ranks;
    this.layout = new FileLayout(cubes);
  }

  /** Writes a file without cubes, from the calling rank alone. */
  public static void write(Path target, Hdf5Content content, Publisher publisher) {
    FileLayout layout = new FileLayout(content);
    if (layout.tailAddress() != Messages.SUPERBLOCK_BYTES) {
      throw new IllegalArgumentException("cubes need their planes");
    }
    AtomicFile.write(
        target,
        out -> {
          out.write(layout.superblock());
          out.write(layout.tail());
        },
        publisher);
  }

  /**
   * Writes a file with cubes. Collective. {@code planes} calls {@link #plane} for those of this
   * rank, and may then add small datasets to the content. Small datasets are taken from rank 0.
   */
  public static void write(
      Path target, Hdf5Content content, Communicator ranks, Consumer<Hdf5Writer> planes) {
    write(target, content, ranks, planes, AtomicFile::publish);
  }

  /** As above; {@code publisher} is called on rank 0, when the other ranks have synced. */
  public static void write(
      Path target,
      Hdf5Content content,
      Communicator ranks,
      Consumer<Hdf5Writer> planes,
      Publisher publisher) {
    Hdf5Writer writer = new Hdf5Writer(target, ranks, content);
    try {
      writer.open();
      planes.accept(writer);
      writer.finish(content, publisher);
    } finally {
      writer.abandon();
    }
  }

  /** Writes the start of the given rows as one plane of a cube. Threads may call this at once. */
  public void plane(String cube, int plane, double[][] rows) {
    Extent extent = layout.cube(cube);
    int[] shape = extent.shape();
    long position = extent.planeAddress(Objects.checkIndex(plane, shape[0]));
    int rowBytes = shape[2] * extent.valueBytes();
    ByteBuffer spare = spareBuffers.poll();
    ByteBuffer buffer =
        spare != null && spare.capacity() >= rowBytes
            ? spare
            : RowBuffer.allocate(shape[1], shape[2]);
    for (int row = 0; row < shape[1] && failure.get() == null; ) {
      buffer.clear();
      while (row < shape[1] && buffer.remaining() >= rowBytes) {
        encode(rows[row++], shape[2], extent.valueBytes(), buffer);
      }
      put(buffer.flip(), position);
      position += buffer.limit();
    }
    spareBuffers.add(buffer);
  }

  private static void encode(double[] row, int length, int valueBytes, ByteBuffer out) {
    if (valueBytes == Double.BYTES) {
      out.asDoubleBuffer().put(row, 0, length);
      out.position(out.position() + length * Double.BYTES);
    } else {
      for (int i = 0; i < length; i++) {
        out.putInt((int) row[i]);
      }
    }
  }

  private void open() {
    Path draft = AtomicFile.draftOf(target);
    if (ranks.rank() == 0) {
      // A new file, in case a rank of a killed job still has the old draft open.
      AtomicFile.discard(target);
      attempt(
          () ->
              channel =
                  FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE));
      // Gives the draft its length, so that no rank's write extends it.
      put(ByteBuffer.allocate(1), layout.tailAddress());
    }
    agree();
    if (ranks.rank() != 0) {
      attempt(() -> channel = FileChannel.open(draft, StandardOpenOption.WRITE));
    }
  }

  private void finish(Hdf5Content content, Publisher publisher) {
    if (ranks.rank() != 0) {
      sync();
    }
    agree();
    if (ranks.rank() == 0) {
      FileLayout whole = new FileLayout(content);
      put(ByteBuffer.wrap(whole.tail()), whole.tailAddress());
      put(ByteBuffer.wrap(whole.superblock()), 0);
      attempt(() -> Objects.requireNonNull(channel).close());
      attempt(() -> publisher.publish(target));
      handedOver = failure.get() == null;
    }
    agree();
  }

  private void put(ByteBuffer bytes, long position) {
    attempt(
        () -> {
          while (bytes.hasRemaining()) {
            Objects.requireNonNull(channel).write(bytes, position + bytes.position());
          }
        });
  }

  private void sync() {
    attempt(
        () -> {
          try (FileChannel open = Objects.requireNonNull(channel)) {
            open.force(false);
          }
        });
  }

  private void abandon() {
    try {
      if (channel != null) {
        channel.close();
      }
    } catch (IOException e) {
      failure.compareAndSet(null, e); // Only after another failure: a finished file is closed.
    }
    if (ranks.rank() == 0 && !handedOver) {
      AtomicFile.discard(target);
    }
  }

  private interface FileAction {
    void run() throws IOException;
  }

  /** A failure is kept for {@link #agree}, since the other ranks may be in a transform. */
  private void attempt(FileAction step) {
    try {
      if (failure.get() == null) {
        step.run();
      }
    } catch (IOException e) {
      failure.compareAndSet(null, e);
    }
  }

  private void agree() {
    IOException own = failure.get();
    double[] lastFailed = {own == null ? -1 : ranks.rank()};
    ranks.max(lastFailed);
    if (lastFailed[0] >= 0) {
      String reason = own == null ? "" : OutputException.reason(own);
      IOException shared = new IOException(ranks.broadcast(reason, (int) lastFailed[0]), own);
      if (ranks.rank() == 0) {
        AtomicFile.discard(target);
      }
      ranks.barrier(); // The first rank to throw may end the job.
      throw new OutputException(target, shared);
    }
  }
}
