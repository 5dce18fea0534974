package jares.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import jares.base.Log;
import jares.chain.setup.SurveyReader;
import jares.config.Config;
import jares.model.Model;
import jares.model.Problem;
import jares.parallel.Team;
import jares.sampler.MemoryNeed;
import jares.sampler.RunningMoments;
import jares.sampler.Sampler;
import jares.sampler.Samplers;
import jares.survey.SurveySize;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the estimate to the arrays that a chain can reach. */
@Tag("slow")
class MemoryNeedTest {
  private static final int ARRAY_HEADER = 16;

  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());

  @ParameterizedTest
  @CsvSource({
    "fast, gaussian, ''",
    "fast, counts, ''",
    "gibbs, counts, ''",
    "fast, counts, messenger_signal",
    "fast, counts, power_sampler_a power_sampler_b",
    "fast, counts, negative_foreground_0_0",
    "fast, quadrupole, ''",
    "fast, tracers, ''"
  })
  void theEstimateIsWhatAChainHolds(String sampler, String likelihood, String blocked)
      throws Exception {
    // Long rows and many planes keep headers and scratch small. One cube is 5% or more of the
    // whole.
    Config config =
        TinyChain.in(
                Path.of("unused"),
                "system.N0=48",
                "system.N1=128",
                "system.N2=32",
                "mcmc.sampler=" + sampler,
                "model.tracers=" + (likelihood.equals("tracers") ? "general" : "linear"),
                List.of("quadrupole", "tracers").contains(likelihood)
                    ? "model.redshift_space=true"
                    : "model.likelihood=" + likelihood)
            .config();
    for (String key : blocked.isEmpty() ? new String[0] : blocked.split(" ")) {
      config = config.with("system." + key + "_blocked=true");
    }
    Team team = Team.solo(1);
    SurveyReader reader = new SurveyReader(team);
    SurveySize size = reader.load(config, Log.SILENT).size();
    Problem problem = Posterior.load(config, Model::of, reader, Log.SILENT).problem();
    Sampler chain = Samplers.start(problem, Log.SILENT);
    long held = bytes(List.of(chain, new RunningMoments(config.box(), chain.fields(), 0, team)));
    assertThat(new MemoryNeed(config, size).bytes()).isCloseTo((double) held, withinPercentage(3));
  }

  private long bytes(Object object) throws IllegalAccessException {
    if (object == null || !seen.add(object)) {
      return 0;
    } else if (object instanceof double[] doubles) {
      return ARRAY_HEADER + 8L * doubles.length;
    } else if (object instanceof float[] floats) {
      return ARRAY_HEADER + 4L * floats.length;
    } else if (object instanceof int[] ints) {
      return ARRAY_HEADER + 4L * ints.length;
    } else if (object instanceof short[] shorts) {
      return ARRAY_HEADER + 2L * shorts.length;
    } else if (object instanceof Object[] array) {
      return bytes(Arrays.asList(array));
    }
    long sum = 0;
    if (object instanceof Map<?, ?> map) {
      return bytes(map.values());
    } else if (object instanceof Collection<?> elements) {
      for (Object element : elements) {
        sum += 4 + bytes(element);
      }
    } else if (object.getClass().getName().startsWith("jares.")) {
      for (Field field : object.getClass().getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())) {
          field.setAccessible(true);
          sum += bytes(field.get(object));
        }
      }
    }
    return sum;
  }
}
