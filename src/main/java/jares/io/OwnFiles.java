package jares.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.DSYNC;

import jares.base.InputException;
import jares.base.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/**
 * The hidden list of the files that jares wrote in a folder, each with its checksum and length. A
 * file that is not listed, or has changed since, is the user's.
 *
 * <p>A file's line is on disk before the file has its name, and the line of the file that it
 * replaces stays until {@link #release}. So whenever a process is killed, its files are listed.
 */
public final class OwnFiles {
  public static final String NAME = ".jares.files";

  private static final Pattern LINE = Pattern.compile("([0-9a-f]{8} \\d+) (.+)");
  private static final Map<Path, OwnFiles> GUARDED = new ConcurrentHashMap<>();

  private final Path folder;
  private final SortedMap<String, List<String>> digests = new TreeMap<>();
  private Predicate<String> exempt = name -> false;

  /** What must be appended to the list ahead of its next line. */
  private String unwritten = "";

  private boolean changed;

  /** Reads the list, if the folder has one. */
  public OwnFiles(Path folder) {
    this.folder = folder;
    Path list = folder.resolve(NAME);
    try {
      String text = Files.exists(list) ? new String(Files.readAllBytes(list), UTF_8) : "";
      text.lines()
          .map(LINE::matcher)
          .filter(Matcher::matches)
          .forEach(line -> digestsOf(line.group(2)).add(line.group(1)));
      unwritten = text.isEmpty() || text.endsWith("\n") ? "" : "\n";
    } catch (IOException e) {
      throw AtomicFile.unusableFolder(folder, e);
    }
  }

  /** The refusal to replace or remove a file of the user's. */
  public static InputException inTheWay(Path file) {
    return new InputException(
        file
            + " was not written by jares, or has been changed since, and this command would replace it."
            + " Move or remove it, or give another --out");
  }

  /** Whether jares has written a file of this name here, whatever has become of it. */
  public synchronized boolean lists(String name) {
    return digests.containsKey(name);
  }

  /** Whether the file is there, and is as jares wrote it. */
  public synchronized boolean isIntact(String name) {
    try {
      return lists(name) && digestsOf(name).contains(digest(folder.resolve(name)));
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** Counts a file as jares's own as it now stands. That is written down with the next change. */
  public synchronized void adopt(String name) {
    try {
      note(name, digest(folder.resolve(name)));
    } catch (IOException e) {
      throw AtomicFile.unusableFolder(folder, e);
    }
  }

  /**
   * From now on every {@link Draft} that is published in the folder is listed, and is refused if it
   * would replace a file of the user's. The caller must hold the folder's lock.
   *
   * @param exempt the names that are left to the caller
   */
  public synchronized void guard(Predicate<String> exempt) {
    this.exempt = exempt;
    GUARDED.put(keyOf(folder), this);
  }

  /** Removes a file if it is as jares wrote it. */
  public synchronized void remove(String name) {
    try {
      if (isIntact(name)) {
        writeNotes();
        Files.delete(folder.resolve(name));
      }
    } catch (IOException e) {
      throw new OutputException(folder.resolve(name), e);
    }
  }

  /** Ends the guard, and shortens the list to the files that are there. */
  public synchronized void release() {
    GUARDED.remove(keyOf(folder), this);
    if (!changed) {
      return;
    }
    StringBuilder text = new StringBuilder();
    digests.forEach(
        (name, known) -> {
          if (Files.exists(folder.resolve(name), NOFOLLOW_LINKS)) {
            text.append(currentOf(name, known) + " " + name + "\n");
          }
        });
    try {
      if (text.isEmpty()) {
        Files.deleteIfExists(folder.resolve(NAME));
      } else {
        AtomicFile.writeText(folder.resolve(NAME), text.toString());
      }
    } catch (IOException | OutputException fullDisk) {
      return; // The longer list is as good.
    }
  }

  /** Called just before a draft gets its name. */
  static void admit(Draft draft) throws IOException {
    OwnFiles own = GUARDED.get(keyOf(draft.target().toAbsolutePath().resolveSibling("")));
    if (own != null) {
      own.list(String.valueOf(draft.target().getFileName()), draft.path());
    }
  }

  private synchronized void list(String name, Path content) throws IOException {
    if (exempt.test(name)) {
      return;
    }
    if (Files.exists(folder.resolve(name), NOFOLLOW_LINKS) && !isIntact(name)) {
      throw inTheWay(folder.resolve(name));
    }
    note(name, digest(content));
    writeNotes();
  }

  private void note(String name, String digest) {
    if (!digestsOf(name).contains(digest)) {
      digestsOf(name).add(digest);
      unwritten += digest + " " + name + "\n";
    }
  }

  private void writeNotes() throws IOException {
    changed = true;
    if (!unwritten.isEmpty()) {
      Files.writeString(folder.resolve(NAME), unwritten, CREATE, APPEND, DSYNC);
      unwritten = "";
    }
  }

  /** A file that has been edited keeps a line, which then shows that it has. */
  private String currentOf(String name, List<String> known) {
    try {
      String now = known.size() == 1 ? known.get(0) : digest(folder.resolve(name));
      return known.contains(now) ? now : known.get(0);
    } catch (IOException unreadable) {
      return known.get(known.size() - 1);
    }
  }

  private List<String> digestsOf(String name) {
    return digests.computeIfAbsent(name, unlisted -> new ArrayList<>());
  }

  private static String digest(Path file) throws IOException {
    CRC32C checksum = new CRC32C();
    try (InputStream in = new CheckedInputStream(Files.newInputStream(file), checksum)) {
      long length = in.transferTo(OutputStream.nullOutputStream());
      return Text.format("%08x %d", checksum.getValue(), length);
    }
  }

  private static Path keyOf(Path folder) {
    return folder.toAbsolutePath().normalize();
  }
}
