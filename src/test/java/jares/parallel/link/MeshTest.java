package jares.parallel.link;

import static org.assertj.core.api.Assertions.assertThat;

import jares.parallel.Communicator;
import jares.parallel.job.Job;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Ranks as threads, over loopback. */
class MeshTest {
  private static final int RANKS = 3;

  /** Far more than a socket's buffers hold, so both ends must read while they write. */
  private static final int WORDS = 2_000_000;

  @TempDir Path folder;

  @Test
  @Timeout(60)
  void everyPairOfRanksTradesAtOnce() throws Exception {
    FileMeeting meeting = new FileMeeting(folder.resolve("meet"), Optional.of("127.0.0.1"));
    ExecutorService threads = Executors.newFixedThreadPool(RANKS);
    List<Future<double[]>> ranks =
        IntStream.range(0, RANKS)
            .mapToObj(
                rank ->
                    threads.submit(
                        () -> trade(meeting.open(rank, RANKS, 30, new Job(RANKS)).communicator())))
            .toList();
    threads.shutdown();
    assertThat(ranks.get(0).get()).containsExactly(0, 1, 2);
    assertThat(ranks.get(1).get()).containsExactly(10, 0, 12);
    assertThat(ranks.get(2).get()).containsExactly(20, 21, 0);
  }

  /** By peer: the last word that it sent, which is 10 times the reader's rank plus its own. */
  private static double[] trade(Communicator ranks) {
    double[] received = new double[RANKS];
    for (int peer = 0; peer < RANKS; peer++) {
      if (peer != ranks.rank()) {
        double[][] rows = new double[1][WORDS];
        Arrays.fill(rows[0], 10 * peer + ranks.rank());
        ranks.swap(peer, rows, 1, 1);
        received[peer] = rows[0][WORDS - 1];
      }
    }
    return received;
  }
}
