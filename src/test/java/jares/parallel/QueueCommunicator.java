package jares.parallel;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Ranks that pass copies through a queue for each ordered pair. */
record QueueCommunicator(int rank, int size, List<BlockingQueue<Object>> queues)
    implements Communicator {
  static List<QueueCommunicator> group(int size) {
    List<BlockingQueue<Object>> queues =
        Stream.<BlockingQueue<Object>>generate(LinkedBlockingQueue::new)
            .limit((long) size * size)
            .toList();
    return IntStream.range(0, size).mapToObj(r -> new QueueCommunicator(r, size, queues)).toList();
  }

  @Override
  public void sum(double[] values) {
    List<double[]> all = gather(values.clone());
    Arrays.setAll(values, i -> all.stream().mapToDouble(v -> v[i]).reduce(0, Double::sum));
  }

  @Override
  public void sum(long[] values) {
    List<long[]> all = gather(values.clone());
    Arrays.setAll(values, i -> all.stream().mapToLong(v -> v[i]).sum());
  }

  @Override
  public void max(double[] values) {
    List<double[]> all = gather(values.clone());
    Arrays.setAll(values, i -> all.stream().mapToDouble(v -> v[i]).max().orElseThrow());
  }

  @Override
  public void broadcast(double[] values) {
    System.arraycopy(gather(values.clone()).get(0), 0, values, 0, values.length);
  }

  @Override
  public String broadcast(String text, int root) {
    return gather(text).get(root);
  }

  @Override
  public void barrier() {
    gather("");
  }

  @Override
  public void swap(RowSwap swap) {
    int sent = swap.outgoing(0, Integer.MAX_VALUE);
    int received = swap.incoming(0, Integer.MAX_VALUE);
    ByteBuffer mine = ByteBuffer.allocate(Long.BYTES * sent);
    swap.pack(0, sent, mine, 0);
    send(swap.peer(), mine);
    ByteBuffer theirs = receive(swap.peer());
    if (theirs.capacity() != Long.BYTES * received) {
      throw new IllegalStateException("expected " + received + " words, got " + theirs);
    }
    swap.unpack(0, received, theirs, 0);
  }

  private <T> List<T> gather(T mine) {
    List<T> all = new ArrayList<>();
    IntStream.range(0, size).forEach(peer -> send(peer, mine));
    IntStream.range(0, size).forEach(peer -> all.add(receive(peer)));
    return all;
  }

  private void send(int peer, Object message) {
    queues.get(rank * size + peer).add(message);
  }

  @SuppressWarnings("unchecked")
  private <T> T receive(int peer) {
    try {
      return (T) queues.get(peer * size + rank).take();
    } catch (InterruptedException e) {
      throw new IllegalStateException("another rank failed", e);
    }
  }
}
