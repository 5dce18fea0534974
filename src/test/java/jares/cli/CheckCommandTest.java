package jares.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import jares.plot.Fonts;
import java.io.File;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
  private static final String INI = "config/explained.ini";

  @TempDir Path folder;

  @Test
  void theDiskEstimateIsWhatARunWrites() {
    Object[] arguments = {
      INI,
      "--out",
      folder,
      "--set=mcmc.number_to_generate=4",
      "--set=mcmc.warm_up=0",
      "--set=mcmc.burn_in=0",
      "--set=mcmc.field_every=2"
    };
    Matcher disk =
        Pattern.compile("Disk: about (\\S+) MB").matcher(Commands.run(0, "check", arguments));
    assertThat(disk.find()).isTrue();
    assertThat(folder).isDirectoryNotContaining("glob:**.h5*");
    // In two goes, so that there is a full checkpoint to fall back on, as in a long run.
    Commands.run(0, "run", Stream.concat(Stream.of(arguments), Stream.of("--samples=2")).toArray());
    Commands.run(0, "run", arguments);
    long written =
        Stream.of(folder.toFile().listFiles((parent, name) -> !name.endsWith(".png")))
            .mapToLong(File::length)
            .sum();
    assertThat(1e6 * Double.parseDouble(disk.group(1))).isCloseTo(written, withinPercentage(15));
  }

  @Test
  void checkAndRunWarnOfADiskThatIsTooSmall() {
    String endless = "--set=mcmc.number_to_generate=1000000000";
    String everyField = "--set=mcmc.field_every=1";
    assertThat(Commands.run(0, "check", INI, "--out", folder)).doesNotContain("are free in");
    assertThat(Commands.run(0, "check", INI, "--out", folder, endless, everyField))
        .contains("are free in " + folder);
    assertThat(Commands.run(75, "run", INI, "--out", folder, endless, everyField, "--time-limit=1"))
        .contains("are free in " + folder);
  }

  @Test
  void cubesAreCheckedOnTheirOwnGridHoweverLarge() {
    assertThat(
            Commands.run(
                2,
                "check",
                "src/test/resources/jares/chain/small/case.ini",
                "--set=system.N0=32768",
                "--set=system.N1=32768"))
        .contains("grids.h5", "32768")
        .doesNotContain("same box");
  }

  @Test
  void theFiguresAreDrawnEvenIfTheSurveyIsRefused() {
    assumeTrue(Fonts.problem().isEmpty());
    Path out = folder.resolve("new");
    assertThat(Commands.run(2, "check", INI, "--out", out, "--set=foreground_0.fgmap=whole_sky"))
        .contains("degenerate")
        .doesNotContain("Exception");
    assertThat(out.resolve("check_catalog_0.png")).isNotEmptyFile();
  }
}
