package jares.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import jares.base.InputException;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArithmeticTest {
  /** A formula's text with every bracket, and its value for A = 2, B = 3 and C = 5. */
  record Formula(String text, double value) {}

  private static final Map<String, Double> CELLS =
      Map.of("A", 2.0, "B", 3.0, "C", 5.0, "4", 7.0, "w fc", 11.0);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "A * (B + C - 1) | 14",
        "A + B * C | 17",
        "C - B - A | 0",
        "30 / C / A | 3",
        "-A * -B | 6",
        "A*1e-1+.5 | 0.7",
        "$4 / 7 | 1",
        "'w fc' - A | 9"
      })
  void theUsualPrecedenceHolds(String text, double value) {
    assertThat(evaluated(text)).isCloseTo(value, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "A *",
        "(A",
        "A)",
        "A B",
        "A ** 2",
        "A ^ 2",
        "sqrt(A)",
        "2A",
        "A; B",
        "System.exit(1)",
        "1,5",
        "$"
      })
  void anythingElseIsRefused(String text) {
    assertThatThrownBy(() -> Arithmetic.parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("expected");
  }

  @Test
  void theDeepestFormulaFitsTheStackAndALongerOneIsRefused() {
    int depth = (Arithmetic.LONGEST - 1) / 2;
    assertThat(evaluated("(".repeat(depth) + "A" + ")".repeat(depth))).isEqualTo(2);
    assertThatThrownBy(() -> Arithmetic.parse("(".repeat(100_000)))
        .hasMessageContaining("1000 characters");
  }

  @Property(seed = "1")
  void anyTreeHasItsValue(@ForAll("formulas") Formula formula) {
    assertThat(Double.valueOf(evaluated(formula.text())))
        .isEqualTo(Double.valueOf(formula.value()));
  }

  @Provide
  Arbitrary<Formula> formulas() {
    return Arbitraries.recursive(
        () ->
            Arbitraries.of(
                new Formula("A", 2),
                new Formula("B", 3),
                new Formula("C", 5),
                new Formula("0.25", 0.25)),
        part ->
            Combinators.combine(part, Arbitraries.of('+', '-', '*', '/'), part)
                .as(ArithmeticTest::joined),
        0,
        4);
  }

  private static Formula joined(Formula left, char sign, Formula right) {
    double value =
        switch (sign) {
          case '+' -> left.value() + right.value();
          case '-' -> left.value() - right.value();
          case '*' -> left.value() * right.value();
          default -> left.value() / right.value();
        };
    return new Formula("(" + left.text() + sign + " " + right.text() + ")", value);
  }

  private static double evaluated(String text) {
    Arithmetic formula = Arithmetic.parse(text);
    return formula.of(formula.columns().stream().mapToDouble(CELLS::get).toArray());
  }
}
