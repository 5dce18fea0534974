package jares.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class VectorWidthTest {
  @TempDir Path folder;

  /** The sides take every radix, and no row is a whole number of vectors. */
  @Test
  void narrowerVectorsGiveTheSameBitsAndNoWarning() throws IOException, InterruptedException {
    List<String> line =
        List.of(
            "src/test/resources/jares/chain/tiny.ini",
            "--samples=2",
            "--threads=1",
            "--set=model.redshift_space=true",
            "--set=system.N0=10",
            "--set=system.N1=36",
            "--set=system.N2=32");
    Commands.run(
        0,
        "run",
        Stream.concat(line.stream(), Stream.of("--out=" + folder.resolve("wide"))).toArray());
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:MaxVectorSize=16",
                "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "run",
                "--out=" + folder.resolve("narrow")));
    command.addAll(line);
    Process narrow = new ProcessBuilder(command).redirectErrorStream(true).start();
    assertThat(narrow.inputReader(UTF_8).lines().toList())
        .noneMatch(said -> said.contains("incubat"));
    assertThat(narrow.waitFor()).isZero();
    assertThat(folder.resolve("narrow/chain.txt"))
        .hasSameBinaryContentAs(folder.resolve("wide/chain.txt"));
  }
}
