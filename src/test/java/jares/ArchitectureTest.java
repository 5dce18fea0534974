package jares;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.Location;
import jares.config.ModelSettings;
import jares.fft.modes.ModeSlice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** A package may use only those before it. */
  private static final List<String> ORDER =
      List.of(
          "base",
          "parallel",
          "random",
          "io",
          "cosmology",
          "theory",
          "sky",
          "grid",
          "fft",
          "diagnostics",
          "plot",
          "config",
          "survey",
          "model",
          "sampler",
          "store",
          "mock",
          "analysis",
          "chain",
          "report",
          "api",
          "cli",
          "study");

  private static final JavaClasses PRODUCT =
      new ClassFileImporter().withImportOption(ArchitectureTest::isProduct).importPackages("jares");

  @Test
  void packagesDependOneWay() {
    for (int i = 1; i < ORDER.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(0, i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(i, i + 1))
          .check(PRODUCT);
    }
  }

  @Test
  void subpackagesFormNoCycles() {
    slices().matching("jares.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void everyPackageHasItsPlaceInTheOrder() {
    classes().should().resideInAnyPackage(packages(0, ORDER.size())).check(PRODUCT);
  }

  @Test
  void noClassNameIsUsedTwice() {
    assertThat(PRODUCT.stream().map(JavaClass::getSimpleName))
        .filteredOn(name -> !name.isEmpty() && !name.equals("package-info"))
        .doesNotHaveDuplicates();
  }

  @Test
  void noPackageHasMoreFilesThanAReaderCanTakeIn() throws IOException {
    try (Stream<Path> paths = Files.walk(Path.of("src/main/java"))) {
      Map<Path, Long> files =
          paths
              .filter(Files::isRegularFile)
              .collect(Collectors.groupingBy(Path::getParent, Collectors.counting()));
      assertThat(files)
          .isNotEmpty()
          .allSatisfy(
              (folder, count) -> assertThat(count).as("%s", folder).isLessThanOrEqualTo(22));
    }
  }

  @Test
  void onlyTheLikelihoodAsksWhichOneItIs() {
    noClasses()
        .that()
        .haveNameNotMatching(".*\\.(ModelSettings|Likelihood)(\\$.*)?")
        .should()
        .callMethod(ModelSettings.class, "likelihood")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(ModelSettings.LikelihoodName.class)
        .check(PRODUCT);
  }

  @Test
  void theModelAndTheSamplerDoNotKnowHowModesAreStored() {
    noClasses()
        .that()
        .resideInAnyPackage("jares.model..", "jares.sampler..")
        .should()
        .callMethod(ModeSlice.class, "rows")
        .check(PRODUCT);
  }

  @Test
  void onlyParallelUsesMpj() {
    confine("jares.parallel..", "mpi..", "mpjbuf..", "mpjdev..", "xdev..");
    confine("jares.parallel.mpi", "com.sun.jna..");
  }

  @Test
  void onlyIoUsesTheFileFormatLibraries() {
    confine("jares.io..", "io.jhdf..", "nom.tam..", "io.airlift..");
    confine("jares.io.parquet..", "org.apache.parquet..", "shaded.parquet..", "org.apache.arrow..");
  }

  @Test
  void onlyTheCommandLineExits() {
    noClasses()
        .that()
        .resideOutsideOfPackage("jares.cli")
        .should()
        .callMethod(System.class, "exit", int.class)
        .orShould()
        .callMethod(Runtime.class, "halt", int.class)
        .check(PRODUCT);
  }

  private static void confine(String user, String... library) {
    noClasses()
        .that()
        .resideOutsideOfPackage(user)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(library)
        .check(PRODUCT);
  }

  private static String[] packages(int from, int to) {
    return ORDER.subList(from, to).stream()
        .map(name -> "jares." + name + "..")
        .toArray(String[]::new);
  }

  /**
   * A class of the product or of the studies is known by its source, wherever it was compiled to.
   */
  private static boolean isProduct(Location location) {
    String path = location.asURI().toString();
    String source =
        path.substring(path.lastIndexOf("/jares/")).replaceFirst("(\\$.*)?\\.class$", ".java");
    return Files.exists(Path.of("src/main/java" + source))
        || Files.exists(Path.of("validation/java" + source));
  }
}
