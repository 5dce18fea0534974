package jares.io.votable;

import jares.base.InputException;
import jares.io.text.InputFiles;
import jares.io.text.Located;
import jares.io.text.TextReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.MissingResourceException;
import java.util.Objects;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Walks an XML file. It defines no entities and opens nothing else, whatever the file asks. */
final class XmlCursor implements Located, AutoCloseable {

  private static final int DEEPEST_ELEMENT = 200;

  private final Path file;
  private final TextReader reader;
  private final XMLStreamReader xml;

  XmlCursor(Path file) {
    this.file = file;
    // Given bytes, the parser would print to the console at one that it cannot decode.
    reader = new TextReader(file, this::tooLong);
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    factory.setProperty("jdk.xml.maxElementDepth", DEEPEST_ELEMENT);
    factory.setProperty("jdk.xml.cdataChunkSize", 1 << 16);
    // Only &amp; and its like are left, of which a long table may have any number.
    factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
    try {
      xml = factory.createXMLStreamReader(reader);
    } catch (XMLStreamException e) {
      close();
      throw failure(e);
    }
  }

  /** Moves to the next start or end of an element; false at the end of the file. */
  boolean nextTag() {
    int event = advance();
    while (!isTag(event) && event != XMLStreamConstants.END_DOCUMENT) {
      event = advance();
    }
    return isTag(event);
  }

  /** The next piece of the current element's text, or null once a tag is reached. */
  @Nullable String nextText() {
    for (int event = advance(); !isTag(event); event = advance()) {
      if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        return xml.getText();
      }
      if (event == XMLStreamConstants.ENTITY_REFERENCE) {
        throw error(
            "the entity &" + xml.getLocalName() + "; is not expanded; write its text in its place");
      }
    }
    return null;
  }

  /** The stripped text up to the next tag. */
  String text() {
    StringBuilder text = new StringBuilder();
    for (String piece = nextText(); piece != null; piece = nextText()) {
      if (text.append(piece).length() > TextReader.LONGEST_PIECE) {
        throw tooLong();
      }
    }
    return text.toString().strip();
  }

  boolean starts(String element) {
    return xml.isStartElement() && name().equals(element);
  }

  boolean ends(String element) {
    return xml.isEndElement() && name().equals(element);
  }

  /** Of the current element, without its prefix. */
  String name() {
    String name = xml.getLocalName();
    return name.substring(name.indexOf(':') + 1);
  }

  /** Empty if it is absent. */
  String attribute(String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "").strip();
  }

  /** What a TABLE or a FIELD is called. */
  String nameOrId() {
    return attribute("name").isEmpty() ? attribute("ID") : attribute("name");
  }

  @Override
  public String place() {
    return file + ", line " + xml.getLocation().getLineNumber();
  }

  @Override
  public void close() {
    InputFiles.close(file, reader);
  }

  private int advance() {
    try {
      reader.startPiece();
      return xml.hasNext() ? xml.next() : XMLStreamConstants.END_DOCUMENT;
    } catch (XMLStreamException | MissingResourceException e) {
      throw failure(e);
    }
  }

  private static boolean isTag(int event) {
    return event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_ELEMENT;
  }

  private InputException tooLong() {
    return new InputException(
        "%s has a tag, a comment or a value of over %,d characters, which is the limit",
        file, TextReader.LONGEST_PIECE);
  }

  private InputException failure(Exception cause) {
    if (cause instanceof XMLStreamException parsing
        && parsing.getNestedException() instanceof IOException io) {
      return InputFiles.failure(file, io);
    }
    String said =
        String.valueOf(cause.getMessage())
            .replaceFirst("(?s)ParseError at \\[row,col]:\\[(\\d+),.*Message:", "line $1:");
    return new InputException(
        file
            + (said.contains("entity \"")
                ? " uses an XML entity of its own, and those are switched off; write the text in its place ("
                : " is truncated, or is not well-formed XML (")
            + said
            + ")",
        cause);
  }
}
