package jares.parallel;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/** Sends text by a transport that carries 64-bit words. */
public final class TextWords {
  private TextWords() {}

  /** Returns the sender's text; {@code spread} overwrites words with the sender's. */
  public static String broadcast(String text, boolean isSender, Consumer<long[]> spread) {
    byte[] mine = text.getBytes(StandardCharsets.UTF_8);
    long[] length = {mine.length};
    spread.accept(length);
    long[] words = new long[(int) ((length[0] + Long.BYTES - 1) / Long.BYTES)];
    ByteBuffer bytes = ByteBuffer.allocate(words.length * Long.BYTES);
    if (isSender) {
      bytes.put(0, mine).asLongBuffer().get(words);
    }
    spread.accept(words);
    bytes.asLongBuffer().put(words);
    return new String(bytes.array(), 0, (int) length[0], StandardCharsets.UTF_8);
  }
}
