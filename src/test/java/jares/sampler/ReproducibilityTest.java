package jares.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.base.Vectors;
import jares.parallel.Team;
import jares.parallel.ThreadRanks;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReproducibilityTest {
  @ParameterizedTest
  @CsvSource({
    "fast, gaussian, 14,10,6, false, linear",
    "fast, counts, 14,10,6, false, linear",
    "gibbs, gaussian, 14,10,6, false, linear",
    "gibbs, counts, 4,5,3, false, linear",
    "fast, counts, 4,5,3, false, linear",
    "fast, counts, 4,5,3, false, general",
    "fast, counts, 14,10,6, true, general",
    "fast, counts, 4,5,3, true, linear"
  })
  void ranksThreadsAndResumesChangeNoBit(
      String scheme,
      String likelihood,
      int n0,
      int n1,
      int n2,
      boolean quadrupole,
      String tracers) {
    ToySurvey toy =
        ToySurvey.of(
            n0,
            n1,
            n2,
            false,
            "mcmc.sampler=" + scheme,
            "model.likelihood=" + likelihood,
            "model.redshift_space=" + quadrupole,
            "model.tracers=" + tracers,
            "model.quadrupole_past_nyquist=" + tracers.equals("general"),
            "catalog_1.own_noise=true",
            "system.messenger_mixing=2");
    Team solo = Team.solo(1);
    double[] expected = advance(toy, toy.sampler(solo), 8, solo);

    for (int ranks : new int[] {1, 2, 3, 5}) {
      Map<Integer, double[][]> modes = new ConcurrentHashMap<>();
      Map<String, double[]> scalars =
          ThreadRanks.run(
                  ranks,
                  2,
                  team -> {
                    Sampler sampler = toy.sampler(team);
                    advance(toy, sampler, ranks + 1, team); // Some stop in warm-up, some after it.
                    sampler.readModes(
                        (kz, rows) ->
                            modes.put(
                                kz,
                                Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new)));
                    return sampler.scalarState();
                  })
              .get(0);
      assertThat(
              ThreadRanks.run(
                  6 - ranks,
                  1,
                  team -> {
                    Sampler sampler = toy.sampler(team);
                    sampler.restore(scalars, (kz, rows) -> Vectors.copy(modes.get(kz), rows));
                    return advance(toy, sampler, 8, team);
                  }))
          .allSatisfy(result -> assertThat(result).containsExactly(expected));
    }
  }

  @Test
  void bothKernelsGiveOneChainToRounding() {
    Team team = Team.solo(1);
    ToySurvey vectors = ToySurvey.of(8, 12, 10, false);
    ToySurvey plain = ToySurvey.of(8, 12, 10, false, "system.fft=jtransforms");
    assertThat(advance(plain, plain.sampler(team), 3, team))
        .containsExactly(advance(vectors, vectors.sampler(team), 3, team), within(1e-3));
  }

  /** Steps up to an iteration, and returns all that the sample holds. */
  private static double[] advance(ToySurvey toy, Sampler sampler, int until, Team team) {
    while (sampler.iteration() < until) {
      sampler.step();
    }
    double[] field = toy.fieldOf(sampler);
    team.communicator().sum(field);
    DoubleStream scalars = sampler.scalarState().values().stream().flatMapToDouble(Arrays::stream);
    return DoubleStream.concat(
            DoubleStream.concat(scalars, Arrays.stream(field)),
            DoubleStream.of(sampler.minusLogLikelihood()))
        .toArray();
  }
}
