package jares.cosmology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import jares.SharedData;
import jares.base.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpectrumTableTest {
  @TempDir Path folder;

  @Test
  void theTableFromClassHasItsSigma8() {
    Path file = SharedData.file("data/cosmology/abacus_cosm000_CLASSv3.1.1.00_z1_pk.dat");
    assertThat(SpectrumTable.read(file, 0.7).sigma8()).isCloseTo(0.8079, within(1e-4));
  }

  @Test
  void powerLawsAreInterpolatedExactlyAndNeverExtrapolated() throws IOException {
    SpectrumTable table = read("0.01 100\n1 10000\n10 100\n");
    assertThat(table.at(0.01)).isCloseTo(100, within(1e-9));
    assertThat(table.at(0.3)).isCloseTo(3000, within(1e-9));
    assertThat(table.at(5)).isCloseTo(400, within(1e-9));
    assertThat(table.at(10)).isCloseTo(100, within(1e-9));
    for (double k : new double[] {0, 0.009, 11}) {
      assertThatThrownBy(() -> table.at(k))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("covers k from 0.01000 to 10.00");
    }
  }

  @ParameterizedTest
  @CsvSource({"-2 3/-1 4,logarithms", "1 3/2 4/2 5,line 3", "1 3,at least two", "1/2,2 columns"})
  void badTablesAreExplained(String rows, String message) {
    assertThatThrownBy(() -> read(rows.replace('/', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# k [1/Mpc]  P [Mpc^3]\n0.07 1000\n0.7 10\n",
        "# 1:k (h/Mpc)  2:P (Mpc/h)^3\n0.1 343\n1 3.43\n",
        "k[h Mpc^-1],P(k) [h^-3 Mpc^3]\n0.1,343\n1,3.43\n",
        "# pivot 0.05/Mpc, H0 in km/s/Mpc\n# k/h P\n0.1 343\n1 3.43\n",
        ",k,P\n0,0.1,343\n1,1,3.43\n",
        "Pk,nmodes,k\n343,5,0.1\n3.43,9,1\n"
      })
  void theHeaderSaysWhereTheColumnsAreAndInWhatUnits(String text) throws IOException {
    SpectrumTable table = read(text);
    assertThat(new double[] {table.lowestK(), table.at(0.1), table.at(1)})
        .containsExactly(new double[] {0.1, 343, 3.43}, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "# k[1/Mpc] P, without h",
    "# k in 1/Mpc and P in Mpc^3 at z = 0, without h",
    "k Delta2, neither k nor P",
    "log10k P, neither k nor P",
    "k[1/m] P[1e4Mpc^3], convert it"
  })
  void otherQuantitiesAndUnclearUnitsAreRefused(String header, String says) {
    assertThatThrownBy(() -> read(header + "\n0.1 343\n1 3.43\n")).hasMessageContaining(says);
  }

  private SpectrumTable read(String content) throws IOException {
    return SpectrumTable.read(Files.writeString(folder.resolve("power.txt"), content), 0.7);
  }
}
