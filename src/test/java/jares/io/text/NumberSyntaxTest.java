package jares.io.text;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumberSyntaxTest {
  @ParameterizedTest
  @CsvSource({
    "1.5D+03,1500",
    "-.5d0,-0.5",
    "+2.,2",
    "1.5-103,1.5e-103",
    "\u22123E-2,-0.03",
    "007,7"
  })
  void readsWhatProgramsAndPeopleWrite(String text, double value) {
    assertThat(NumberSyntax.parse(text)).hasValue(value);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        ".",
        "-",
        "1f",
        "1d",
        "0x1p3",
        "NaN",
        "Infinity",
        "1e",
        "1e+",
        "1,5",
        "1 2",
        "1e999",
        "2020-101",
        "0.1-0.2",
        "1.5-3",
        "1_000"
      })
  void refusesTheRest(String text) {
    assertThat(NumberSyntax.parse(text)).isEmpty();
  }

  @Property(seed = "1")
  void readsBackEveryDouble(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L);
    assertThat(NumberSyntax.parse(Double.toString(value)).stream())
        .containsExactly(Double.isFinite(value) ? new Double[] {value} : new Double[0]);
  }

  @Property(seed = "2", tries = 5000)
  void agreesWithJavaOnPlainNumerals(
      @ForAll @Chars({'0', '7', '.', 'e', '+', '-'}) @StringLength(max = 5) String text) {
    double expected;
    try {
      expected = Double.parseDouble(text);
    } catch (NumberFormatException e) {
      expected = Double.NaN;
    }
    assertThat((Double) NumberSyntax.parseOrNaN(text))
        .isEqualTo((Double) (Double.isFinite(expected) ? expected : Double.NaN));
  }
}
