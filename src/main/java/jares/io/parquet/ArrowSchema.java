package jares.io.parquet;

import jares.io.binary.StatedFrame;
import jares.io.binary.Undecodable;
import jares.io.text.Heading;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.KeyValue;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.Schema;
import org.jspecify.annotations.Nullable;

/** The units and frames in the metadata of a stored Arrow schema's fields. */
final class ArrowSchema {
  private final Schema schema = new Schema();

  /** Parts may be shared, so the work is bounded by a count, and not by the message's end. */
  private long bytesLeft;

  private ArrowSchema(byte[] message) {
    ByteBuffer bytes = ByteBuffer.wrap(message).order(ByteOrder.LITTLE_ENDIAN);
    // The message follows its length, and in all but the oldest files a marker of ones.
    bytes.position(bytes.getInt(0) == -1 ? 2 * Integer.BYTES : Integer.BYTES);
    Undecodable.require(
        Message.getRootAsMessage(bytes).header(schema) != null, "its Arrow schema is empty");
    bytesLeft = 16L * message.length;
  }

  static List<Heading> headings(String base64) {
    return new ArrowSchema(Base64.getMimeDecoder().decode(base64)).fields();
  }

  private List<Heading> fields() {
    List<Heading> headings = new ArrayList<>();
    for (int place = 0; place < schema.fieldsLength(); place++) {
      Field field = schema.fields(place);
      Map<String, String> notes = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
      for (int note = 0; note < field.customMetadataLength(); note++) {
        KeyValue pair = field.customMetadata(note);
        notes.put(text(pair.keyAsByteBuffer()), text(pair.valueAsByteBuffer()));
      }
      headings.add(
          new Heading(
              text(field.nameAsByteBuffer()),
              notes.getOrDefault("unit", notes.getOrDefault("units", "")),
              StatedFrame.in(card -> notes.getOrDefault(card, ""))));
    }
    return headings;
  }

  private String text(@Nullable ByteBuffer bytes) {
    bytesLeft -= 1 + (bytes == null ? 0 : bytes.remaining());
    Undecodable.require(bytesLeft >= 0, "its Arrow schema claims more than it holds");
    return bytes == null ? "" : StandardCharsets.UTF_8.decode(bytes).toString();
  }
}
