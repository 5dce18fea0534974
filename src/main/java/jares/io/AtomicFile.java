package jares.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import jares.base.InputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes a draft beside the target, syncs it and renames it, so no reader sees part of a file. */
public final class AtomicFile {
  /** Writes a whole file. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Takes a draft that is written and closed, and sees it synced and renamed. */
  @FunctionalInterface
  public interface Publisher {
    void publish(Draft draft) throws IOException;
  }

  private AtomicFile() {}

  /** Makes a folder for files to go into, and its parents, unless it is there. */
  public static void createFolder(Path folder) {
    try {
      if (!Files.isDirectory(folder)) { // Java 17 would refuse a link to one.
        Files.createDirectories(folder);
      }
    } catch (IOException e) {
      throw unusableFolder(folder, e);
    }
  }

  /** The message for an {@code --out} folder that cannot be made or written in. */
  public static InputException unusableFolder(Path folder, IOException cause) {
    String why =
        cause instanceof FileAlreadyExistsException
            ? "it is a file"
            : OutputException.reason(cause);
    return new InputException(
        "cannot use " + folder + " as the output folder: " + why + "; give another --out", cause);
  }

  public static void writeText(Path target, String text) {
    write(target, out -> out.write(text.getBytes(UTF_8)));
  }

  /** Replaces {@code target}, or leaves it as it was and throws {@link OutputException}. */
  public static void write(Path target, Content content) {
    Draft.discardAllOf(target);
    write(target, content, AtomicFile::publish);
  }

  /** As above, for folders of many files: it leaves the drafts of killed writers to the caller. */
  public static void write(Path target, Content content, Publisher publisher) {
    Draft draft = Draft.of(target);
    boolean handedOver = false;
    try {
      try (OutputStream out =
          new BufferedOutputStream(Channels.newOutputStream(draft.create()), 1 << 16)) {
        content.writeTo(out);
      }
      publisher.publish(draft);
      handedOver = true;
    } catch (IOException e) {
      throw new OutputException(target, e);
    } finally {
      if (!handedOver) {
        draft.discard();
      }
    }
  }

  /** The {@link Publisher} that returns when the file has its name. */
  public static void publish(Draft draft) throws IOException {
    draft.sync();
    draft.rename();
  }

  /** Makes the renames in a folder durable, where the system lets a folder be synced. */
  public static void syncFolder(Path folder) {
    try (FileChannel channel = FileChannel.open(folder)) {
      channel.force(true);
    } catch (IOException unsupported) {
      return; // Windows and some network file systems refuse, and offer no other way.
    }
  }
}
