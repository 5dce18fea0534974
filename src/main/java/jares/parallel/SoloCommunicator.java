package jares.parallel;

/** A job of one rank, in which every collective operation is already complete. */
public final class SoloCommunicator implements Communicator {
  @Override
  public int rank() {
    return 0;
  }

  @Override
  public int size() {
    return 1;
  }

  @Override
  public void sum(double[] values) {}

  @Override
  public void sum(long[] values) {}

  @Override
  public void max(double[] values) {}

  @Override
  public void broadcast(double[] values) {}

  @Override
  public String broadcast(String text, int root) {
    return text;
  }

  @Override
  public void barrier() {}

  @Override
  public void swap(RowSwap swap) {
    throw new IllegalArgumentException("a job of one rank has no peer " + swap.peer());
  }
}
