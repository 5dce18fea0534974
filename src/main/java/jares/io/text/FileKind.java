package jares.io.text;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** What a file holds, going by its first bytes after any gzip layer. */
public enum FileKind {
  FITS("a FITS file", "SIMPLE  =  "),
  HDF5("an HDF5 file", "\211HDF\r\n\032\n"),
  ZIP("a zip archive or a spreadsheet", "PK\003\004"),
  COMPRESSED(
      "compressed with something other than one gzip",
      "BZh91AY",
      "\3757zXZ",
      "(\265/\375",
      "\037\213"),
  NUMPY("a NumPy array", "\223NUMPY"),
  PARQUET("a Parquet file", "PAR1\025"),
  /** None of the others. */
  TEXT("text");

  private static final int LARGEST_USER_BLOCK = 1 << 20;

  private final String description;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> signatures;

  FileKind(String description, String... signatures) {
    this.description = description;
    this.signatures = List.of(signatures);
  }

  public static FileKind of(Path file) {
    String start =
        new String(InputFiles.head(file, 2 * LARGEST_USER_BLOCK), StandardCharsets.ISO_8859_1);
    // An HDF5 file may open with a block of the user's own, as MATLAB's do.
    for (int offset = 512; offset <= LARGEST_USER_BLOCK; offset *= 2) {
      if (start.startsWith(HDF5.signatures.get(0), offset)) {
        return HDF5;
      }
    }
    // An encrypted Parquet file goes on with a length, which sets it apart from a word of text.
    if (start.matches("(?s)PAR[1E](\025|..\0\0).*")) {
      return PARQUET;
    }
    for (FileKind kind : values()) {
      if (kind.signatures.stream().anyMatch(start::startsWith)) {
        return kind;
      }
    }
    return TEXT;
  }

  /** Completes the sentence "the file is ...". */
  public String description() {
    return description;
  }
}
