import jares.api.Chain;
import java.nio.file.Path;
import java.util.List;

/** Takes samples through the Java interface, for commands.py: Steps FILE.ini SAMPLES. */
public final class Steps {
  private Steps() {}

  public static void main(String[] args) {
    try (Chain chain = Chain.open(Path.of(args[0]), List.of(), 1, text -> {})) {
      for (int i = 0; i < Integer.parseInt(args[1]); i++) {
        chain.next();
      }
    }
  }
}
