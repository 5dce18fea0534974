package jares.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jares.base.InputException;
import jares.base.Log;
import jares.io.text.TestFiles;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

@net.jqwik.api.Tag("slow")
class DamagedIniTest {
  @Property(tries = 1000, seed = "1")
  void damagedBytesAreReadOrRefusedClearly(@ForAll long seed) {
    TestFiles.readDamaged(
        ConfigTest.ORIGINAL.getBytes(UTF_8),
        seed,
        file -> Config.read(file, List.of(), Log.SILENT));
  }

  @Property(tries = 3000, seed = "2")
  void anyValueOfAnyKeyIsRefusedClearlyOrSurvivesWritingBack(
      @ForAll("keys") String key, @ForAll("values") String value) {
    Config config;
    try {
      config =
          Config.parse(
              ConfigTest.ORIGINAL,
              "case.ini",
              Path.of("base"),
              List.of(key + "=" + value),
              Log.SILENT);
    } catch (InputException e) {
      assertThat(e).hasMessageMatching("(?s)(--set|case.ini).*\\[\\w+].*");
      return;
    }
    Config again =
        Config.parse(
            config.settings().toIni(List.of()),
            "again.ini",
            Path.of("other"),
            List.of(),
            Log.SILENT);
    assertThat(again.settings().defining()).isEqualTo(config.settings().defining());
  }

  @Provide
  Arbitrary<String> keys() {
    return Arbitraries.of(
        Schema.SECTIONS.entrySet().stream()
            .flatMap(
                section ->
                    section.getValue().stream()
                        .map(
                            key ->
                                section.getKey().replaceFirst("_[CF]$", "_0") + "." + key.name()))
            .toList());
  }

  @Provide
  Arbitrary<String> values() {
    return Arbitraries.oneOf(
        Arbitraries.of(
            "0",
            "1",
            "-1",
            "2",
            "1e308",
            "1e-320",
            "4294967296",
            "NaN",
            "true",
            "grid",
            "none",
            "nz",
            ",",
            "a #b",
            "'a'"),
        Arbitraries.strings().withChars("0123456789.,-+eEd #;=[]()*/~\0a").ofMaxLength(8));
  }
}
