package jares.sampler.state;

import jares.base.Stopwatch;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** The wall-clock time that this process has spent in each move. */
public final class MoveClock {
  private final Map<String, Double> seconds = new LinkedHashMap<>();
  private double total;

  /** Runs some work. What is timed inside it counts under its own name alone. */
  public void run(String name, Runnable work) {
    time(
        name,
        () -> {
          work.run();
          return name;
        });
  }

  /** The same for work that has a result. */
  public <T> T time(String name, Supplier<T> work) {
    Stopwatch watch = new Stopwatch();
    double before = total;
    T result = work.get();
    double own = watch.seconds() - (total - before);
    seconds.merge(name, own, Double::sum);
    total += own;
    return result;
  }

  public Map<String, Double> seconds() {
    return new LinkedHashMap<>(seconds);
  }
}
