package jares.parallel;

import static org.assertj.core.api.Assertions.assertThat;

import jares.parallel.job.JobSettings;
import jares.parallel.job.RankTask;
import jares.parallel.launch.Invocation;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** What every communicator must do. Each rank calls {@link #check}. */
public final class CommunicatorContract {
  /** Over two messages long, and no multiple of one. */
  private static final int LONG = 2 * WordCommunicator.CAPACITY + 77;

  private CommunicatorContract() {}

  public static void check(Communicator communicator) {
    for (int length : new int[] {0, 1, LONG}) {
      reductions(communicator, length);
    }
    for (int root = 0; root < communicator.size(); root++) {
      for (String text : new String[] {"", "δ from " + root, "x".repeat(8 * LONG + 3)}) {
        String given = root == communicator.rank() ? text : "not this one";
        assertThat(communicator.broadcast(given, root)).isEqualTo(text);
      }
    }
    communicator.barrier();
    // Rows that straddle messages, a row longer than a message, unequal and empty sides.
    swaps(communicator, 129, 1100, 1100);
    swaps(communicator, 129, 3, 1100);
    swaps(communicator, LONG, 2, 1);
    swaps(communicator, 1, 0, 5);
    swaps(communicator, 4, 0, 0);
  }

  private static void reductions(Communicator communicator, int length) {
    int rank = communicator.rank();
    long size = communicator.size();
    long[] counts = LongStream.range(0, length).map(i -> (i << 33) + rank).toArray();
    communicator.sum(counts);
    assertThat(counts)
        .isEqualTo(
            LongStream.range(0, length)
                .map(i -> size * (i << 33) + size * (size - 1) / 2)
                .toArray());

    double[] sums = ramp(length, rank + 1);
    communicator.sum(sums);
    assertThat(sums).isEqualTo(ramp(length, size * (size + 1) / 2.0));

    double[] largest = ramp(length, -1.0 - Math.floorMod(rank - 1, size));
    communicator.max(largest);
    assertThat(largest).isEqualTo(ramp(length, -1));

    double[] copy = ramp(length, rank + 7);
    communicator.broadcast(copy);
    assertThat(copy).isEqualTo(ramp(length, 7));
  }

  private static void swaps(Communicator communicator, int width, int fromLower, int fromUpper) {
    int rank = communicator.rank();
    for (int peer = 0; peer < communicator.size(); peer++) {
      if (peer != rank) {
        int sent = rank < peer ? fromLower : fromUpper;
        int received = rank < peer ? fromUpper : fromLower;
        double[][] rows = new double[Math.max(sent, received) + 1][];
        Arrays.setAll(rows, i -> ramp(width, 10 * i + rank + 1));
        communicator.swap(peer, rows, sent, received);
        for (int i = 0; i < rows.length; i++) {
          assertThat(rows[i]).isEqualTo(ramp(width, 10 * i + (i < received ? peer : rank) + 1));
        }
      }
    }
  }

  private static double[] ramp(int length, double slope) {
    return IntStream.range(0, length).mapToDouble(i -> slope * (i + 0.5)).toArray();
  }

  /** For {@code .ci/cluster}, which starts it under mpirun to check the native communicator. */
  public static void main(String[] args) {
    JobSettings settings = new JobSettings(0, 1, 60, 60, Optional.of(JobSettings.Transport.NATIVE));
    RankTask task =
        new RankTask(
            settings,
            team -> {
              check(team.communicator());
              System.out.println("contract met on " + team.communicator().carrier());
              return 0;
            },
            System.err::println);
    System.exit(Invocation.of(List.of(args), System.getenv()).launch().run(task));
  }
}
