package jares.cosmology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import jares.base.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tables that Boltzmann codes write, and what may be taken for the linear spectrum. */
class SpectrumShapeTest {
  private static final CosmologicalParameters PLANCK =
      new CosmologicalParameters(0, 0, 0.31, 0.049, 0.69, -1, 0, 0.965, 0.81, 0.68, 0);
  private static final PowerSpectrum LINEAR = EisensteinHu.withWiggles(PLANCK);
  private static final PowerSpectrum SMOOTH = EisensteinHu.withoutWiggles(PLANCK.withMatter(0.27));
  private static final PowerSpectrum LIGHTER = EisensteinHu.withWiggles(PLANCK.withMatter(0.21));

  /** The transfer function is that of another cosmology, so that only its kind can give it away. */
  private static final Map<String, DoubleUnaryOperator> COLUMNS =
      Map.of(
          "k",
          k -> k,
          "P",
          LINEAR::at,
          "lighter",
          LIGHTER::at,
          "tilted",
          k -> LINEAR.at(k) * Math.sqrt(k),
          "nl",
          k -> LINEAR.at(k) * (1 + Math.pow(k / 0.35, 1.6)),
          "T",
          k -> Math.sqrt(SMOOTH.at(k) / k),
          "k3P",
          k -> k * k * k * LINEAR.at(k),
          "logP",
          k -> Math.log(100 * LINEAR.at(k)),
          "inMpc",
          k -> LINEAR.at(k / 0.68) / Math.pow(0.68, 3));

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "k P_nl P_lin, k nl P",
    "k/h Pk_nonlin Pk_linear, k nl P",
    "k halofit linear, k nl P",
    "k PNL PL, k nl P",
    "k P(nonlinear) P(linear), k nl P",
    "k P_1loop P, k nl P",
    "k P P_lin, k nl P",
    "k P_lin_nw P_lin, k tilted P",
    "k T P, k T P",
    "k_nl P_nl k_lin P_lin, k3P nl k P",
    "k P_dmonly, k P"
  })
  void theLinearColumnIsRead(String header, String columns) throws IOException {
    SpectrumTable table = read(header, columns);
    SpectrumShape.requireLinear(table, PLANCK);
    assertThat(table.at(0.5)).isCloseTo(LINEAR.at(0.5), withinPercentage(0.5));
  }

  @ParameterizedTest
  @CsvSource({
    "k/h CDM baryon total, k T T T, column 2 (CDM) a transfer function",
    "1:k (h/Mpc)  2:d_g  3:d_cdm, k T T, a transfer function",
    "1:k (h/Mpc)  2:-T_cdm/k2  3:-T_b/k2, k T T, a transfer function",
    "1:k [1/Mpc]  2:P_scalar(k), k T, neither k nor P",
    "L TT EE, k T T, neither k nor P",
    "'', k T T T T T T, shape of a transfer function",
    "'', k k3P, shape of the dimensionless",
    "k P, k k3P, shape of the dimensionless",
    "k P, k inMpc, with k in 1/Mpc"
  })
  void otherQuantitiesAreRefusedAsAnySpectrum(String header, String columns, String says) {
    assertThatThrownBy(() -> SpectrumShape.requirePower(read(header, columns), PLANCK))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(says);
  }

  @ParameterizedTest
  @CsvSource({
    "k P_nl, k P, calls its column non-linear",
    "k/h P, k nl, flattens",
    "'', k nl P, flattens",
    "k P, k T, shape of a transfer function",
    "'', k logP, or of a logarithm"
  })
  void aPriorMayHaveWhatLinearTheoryMayNot(String header, String columns, String says)
      throws IOException {
    SpectrumTable table = read(header, columns);
    SpectrumShape.requirePower(table, PLANCK);
    assertThatThrownBy(() -> SpectrumShape.requireLinear(table, PLANCK)).hasMessageContaining(says);
  }

  @ParameterizedTest
  @CsvSource({"'', k lighter", "'', k tilted", "k P_lin, k nl", "k[h/Mpc] P[(Mpc/h)^3], k inMpc"})
  void otherCosmologiesPassAndSoDoesWhatTheHeaderVouchesFor(String header, String columns) {
    assertThatCode(() -> SpectrumShape.requireLinear(read(header, columns), PLANCK))
        .doesNotThrowAnyException();
  }

  private SpectrumTable read(String header, String columns) throws IOException {
    String rows =
        DoubleStream.iterate(1e-4, k -> k < 10, k -> 1.08 * k)
            .mapToObj(
                k ->
                    Stream.of(columns.split(" "))
                        .map(name -> "" + COLUMNS.get(name).applyAsDouble(k))
                        .collect(Collectors.joining(" ")))
            .collect(Collectors.joining("\n"));
    return SpectrumTable.read(
        Files.writeString(folder.resolve("table.dat"), "# " + header + "\n" + rows), PLANCK.h());
  }
}
