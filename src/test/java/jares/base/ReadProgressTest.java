package jares.base;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class ReadProgressTest {
  @Test
  void aLongReadIsToldOfEveryFewSecondsAndAShortOneNever() {
    assertThat(read(1e-5)).isEmpty();
    assertThat(read(1e-4))
        .containsExactly(
            "reading a.fits: 53,248 rows of 120,000 (44%)",
            "reading a.fits: 106,496 rows of 120,000 (89%)");
  }

  private static List<String> read(double secondsARow) {
    List<String> told = new ArrayList<>();
    int[] rows = {0};
    ReadProgress progress =
        new ReadProgress(
            "a.fits",
            "rows",
            OptionalLong.of(120_000),
            (level, message) -> told.add(message),
            () -> rows[0] * secondsARow);
    for (; rows[0] < 120_000; rows[0]++) {
      progress.advance();
    }
    return told;
  }
}
