package jares.parallel.mpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jares.base.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LibrarySearchTest {
  @TempDir Path folder;

  @Test
  void theLaunchersLibraryComesBeforeThoseOfThePathAndOfTheSystem() throws IOException {
    Path own =
        Files.createFile(Files.createDirectory(folder.resolve("own")).resolve("libmpich.so.12"));
    Path module = Files.createFile(folder.resolve("libmpi.so.12"));
    Files.createFile(folder.resolve("libmpi.so.40"));
    LibrarySearch search =
        new LibrarySearch(List.of(MpiFamily.MPICH), Map.of("LD_LIBRARY_PATH", ":" + folder));
    assertThat(search.candidates(List.of(own.getParent())))
        .startsWith(own.toString(), module.toString(), "libmpi.so.12")
        .noneMatch(name -> name.contains(".40"));
  }

  @ParameterizedTest
  @CsvSource({"no-such-library.so, cannot be loaded", "m, MPI_Iallreduce"})
  void aLibraryThatIsMissingOrIsNoMpiIsRefusedWithTheMend(String name, String says) {
    LibrarySearch search =
        new LibrarySearch(List.of(MpiFamily.values()), Map.of(LibrarySearch.VARIABLE, name));
    assertThatThrownBy(search::load)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(says, "JARES_MPI_LIBRARY=", "--transport mpj");
  }
}
