package jares.study.validation;

import jares.base.InputException;
import jares.base.Log;
import jares.config.Config;
import jares.parallel.Team;
import jares.parallel.Workers;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;

/** Independent mocks of one configuration, each analysed on a thread of its own. */
public record Ensemble(Config config, int mocks, int threads) {
  /** Makes and analyses one mock. */
  @FunctionalInterface
  interface Trial<T> {
    T run(int mock, Config seeded, Team team);
  }

  public Ensemble {
    if (mocks < 2 || threads < 1) {
      throw new InputException("--mocks must be at least 2, and --threads at least 1");
    }
  }

  /** The results in the mocks' order, whatever the number of threads. */
  <T> List<T> run(Trial<T> trial, Log log) {
    Map<Integer, T> results = new ConcurrentSkipListMap<>();
    try (Workers workers = new Workers(threads)) {
      workers.forEach(
          0,
          mocks,
          (worker, mock) -> {
            results.put(mock, trial.run(mock, seeded(config, mock), Team.solo(1)));
            if ((mock + 1) % Math.max(1, mocks / 20) == 0) {
              log.info("Mock %d of %d is done.", mock + 1, mocks);
            }
          });
    }
    return List.copyOf(results.values());
  }

  static Config seeded(Config base, int mock) {
    return base.with(
        "system.seed=" + (base.system().seed() + mock),
        "system.mock_seed=" + (base.system().mockSeed() + mock));
  }
}
