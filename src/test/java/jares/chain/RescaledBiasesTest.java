package jares.chain;

import static org.assertj.core.api.Assertions.assertThat;

import jares.model.parameter.DerivedBlock;
import jares.model.parameter.Parameter;
import jares.store.ChainTable;
import java.nio.file.Path;
import java.util.function.ToDoubleFunction;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.StandardDeviation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RescaledBiasesTest {

  private static final double TRUE_BIAS = 1.5;

  @TempDir Path folder;

  /** In this mock the surveys' mean contrasts differ. A sound pull passes 3 in 0.3% of mocks. */
  @Test
  void theRescaledBiasCoversTheTruthWhereTheSampledOneMissesIt() {
    TinyChain chain =
        TinyChain.in(
                folder,
                "model.likelihood=counts",
                "system.seed=1",
                "catalog_0.nmean=300",
                "catalog_1.nmean=300",
                "mcmc.field_every=0")
            .runTo(300);
    ChainTable table = chain.read().readTable();
    DerivedBlock block = chain.read().readDerived().get(0);
    assertThat(block.parameters()).extracting(Parameter::name).containsExactly("rescaled_bias_1");
    double[] rescaled = block.draws(block.parameters().get(0), p -> table.values(p, 50));
    ToDoubleFunction<double[]> pull =
        v -> Math.abs(Mean.of(v).getAsDouble() - TRUE_BIAS) / StandardDeviation.of(v).getAsDouble();
    assertThat(pull.applyAsDouble(table.values("raw_bias_1", 50))).isGreaterThan(5);
    assertThat(table.values("bias_1", 50)).isEqualTo(rescaled);
    assertThat(pull.applyAsDouble(rescaled)).isLessThan(3);
    assertThat(StandardDeviation.of(rescaled).getAsDouble()).isLessThan(0.08);
  }

  @Test
  void theGaussianLikelihoodNeedsNone() {
    assertThat(TinyChain.in(folder).runTo(1).read().readDerived()).isEmpty();
  }
}
