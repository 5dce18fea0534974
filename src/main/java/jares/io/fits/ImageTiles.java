package jares.io.fits;

import jares.base.InputException;
import jares.base.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.LongStream;
import java.util.zip.GZIPInputStream;
import nom.tam.fits.compression.algorithm.rice.RiceCompressOption;
import nom.tam.fits.compression.algorithm.rice.RiceCompressor;

/** Unpacks an image that is compressed in tiles without loss, one tile at a time. */
final class ImageTiles {
  private static final int MOST_IN_TILE = 1 << 27;

  private final FitsMap unit;
  private final MapCards cards;
  private final ImageNumbers numbers;
  private final String method;
  private final long count;

  /** The tiles cut each stretch of this many values into pieces of {@link #tileLength}. */
  private final long stretch;

  private final long tileLength;

  ImageTiles(FitsMap unit, ImageNumbers numbers, long rowLength, long count) {
    this.unit = unit;
    this.cards = unit.ownCards();
    this.numbers = numbers;
    this.count = count;
    method = cards.text("ZCMPTYPE");
    if (!method.matches("RICE_(1|ONE)|GZIP_[12]")) {
      throw unsupported("with " + cards.quote("ZCMPTYPE") + ", not RICE_1, GZIP_1 or GZIP_2");
    }
    boolean scaled = cards.has("ZSCALE") || column("ZSCALE") >= 0;
    if ((scaled && !cards.text("ZQUANTIZ").equals("NONE"))
        || (isRice() && numbers.bitsPerValue() < 0)) {
      throw unsupported("with loss, as quantised floats");
    }
    long width = Math.min(rowLength, sizeOr("ZTILE1", rowLength));
    long height = Math.min(count / rowLength, sizeOr("ZTILE2", 1));
    if ((height > 1 && width < rowLength) || sizeOr("ZTILE3", 1) > 1) {
      throw unsupported("in tiles that are not made of whole rows");
    }
    stretch = height > 1 ? count : rowLength;
    tileLength = width * height;
    if (tileLength > MOST_IN_TILE) {
      throw unsupported(Text.format("in tiles of %,d values, which is too many", tileLength));
    }
  }

  void read(InputStream in, DoubleConsumer sink) throws IOException {
    long tiles = unit.size("NAXIS2", 1, Integer.MAX_VALUE / 4);
    if (tiles != count / stretch * ((stretch + tileLength - 1) / tileLength)) {
      throw unit.damaged(cards.quote("NAXIS2") + ", which is not the number of its tiles");
    }
    int rowBytes = (int) unit.size("NAXIS1", 8, 1024);
    long[] places = places(in, tiles, rowBytes);
    long heap = sizeOr("THEAP", tiles * rowBytes);
    long heapEnd = tiles * rowBytes + unit.size("PCOUNT", 0, 1L << 50);
    long position = tiles * rowBytes;
    long done = 0;
    for (int tile = 0; tile < tiles; tile++) {
      long length = places[2 * tile];
      long start = heap + places[2 * tile + 1];
      int values = (int) Math.min(tileLength, stretch - done % stretch);
      if (length < 0 || length > Integer.MAX_VALUE - 8 || start < 0 || start > heapEnd - length) {
        throw unit.damaged("tile " + (tile + 1) + " lies outside the data");
      }
      if (length == 0 || start < position) {
        throw unsupported("with tiles that are out of order or stored apart");
      }
      in.skipNBytes(start - position);
      ByteBuffer stored = unpack(FitsImage.exactly(in, (int) length), values, tile);
      numbers.decode(stored, stored.capacity() / values, sink);
      position = start + length;
      done += values;
    }
  }

  /** Each tile's length in bytes, and its offset in the heap. */
  private long[] places(InputStream in, long tiles, int rowBytes) throws IOException {
    List<FitsField> fields = unit.fields();
    int column = column("COMPRESSED_DATA");
    if (column < 0 || !cards.text("TFORM" + (column + 1)).matches("1?[PQ]B.*")) {
      throw unit.damaged("it has no column COMPRESSED_DATA of bytes");
    }
    FitsField field = fields.get(column);
    int width = field.type() == 'P' ? Integer.BYTES : Long.BYTES;
    LongStream.Builder places = LongStream.builder();
    for (long tile = 0; tile < tiles; tile++) {
      ByteBuffer row = FitsImage.exactly(in, rowBytes);
      places.add(ImageNumbers.integer(row, field.offset(), width));
      places.add(ImageNumbers.integer(row, field.offset() + width, width));
    }
    return places.build().toArray();
  }

  private ByteBuffer unpack(ByteBuffer packed, int values, int tile) {
    String problem = "tile " + (tile + 1) + " does not unpack to its " + values + " values";
    if (values / FitsMap.BEST_COMPRESSION > packed.capacity()) {
      throw unit.damaged(problem);
    }
    ByteBuffer stored;
    try {
      stored = isRice() ? rice(packed, values) : inflate(packed, values);
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      InputException damage = unit.damaged(problem);
      damage.addSuppressed(e);
      throw damage;
    }
    int width = stored.capacity() / values;
    if (stored.capacity() != width * values
        || Integer.bitCount(width) != 1
        || (numbers.bitsPerValue() < 0 && width != numbers.bytes())) {
      throw unit.damaged(problem);
    }
    return method.equals("GZIP_2") ? unshuffle(stored, width) : stored;
  }

  private static ByteBuffer inflate(ByteBuffer packed, int values) throws IOException {
    InputStream bytes =
        new ByteArrayInputStream(packed.array(), packed.arrayOffset(), packed.capacity());
    try (InputStream in = new GZIPInputStream(bytes)) {
      return ByteBuffer.wrap(in.readNBytes(values * Long.BYTES + 1));
    }
  }

  /** GZIP_2 stores the first byte of every value, then the second, and so on. */
  private static ByteBuffer unshuffle(ByteBuffer planes, int width) {
    int values = planes.capacity() / width;
    byte[] bytes = new byte[planes.capacity()];
    for (int plane = 0; plane < width; plane++) {
      for (int i = 0; i < values; i++) {
        bytes[i * width + plane] = planes.get(plane * values + i);
      }
    }
    return ByteBuffer.wrap(bytes);
  }

  private ByteBuffer rice(ByteBuffer packed, int values) {
    int width = parameter("BYTEPIX", Integer.BYTES);
    int block = parameter("BLOCKSIZE", 32);
    if (!List.of(1, 2, 4).contains(width) || !List.of(16, 32).contains(block)) {
      throw unsupported("by RICE_1 with BYTEPIX " + width + " and BLOCKSIZE " + block);
    }
    RiceCompressOption option = new RiceCompressOption().setBlockSize(block).setBytePix(width);
    ByteBuffer stored = ByteBuffer.allocate(values * width);
    switch (width) {
      case 1 -> new RiceCompressor.ByteRiceCompressor(option).decompress(packed, stored);
      case 2 ->
          new RiceCompressor.ShortRiceCompressor(option).decompress(packed, stored.asShortBuffer());
      default ->
          new RiceCompressor.IntRiceCompressor(option).decompress(packed, stored.asIntBuffer());
    }
    return stored.clear();
  }

  private boolean isRice() {
    return method.startsWith("RICE");
  }

  private int parameter(String name, int fallback) {
    for (int n = 1; cards.has("ZNAME" + n); n++) {
      if (cards.text("ZNAME" + n).equals(name)) {
        return (int) cards.number("ZVAL" + n).orElse(0);
      }
    }
    return fallback;
  }

  private long sizeOr(String key, long fallback) {
    return cards.has(key) ? unit.size(key, 1, 1L << 50) : fallback;
  }

  private int column(String name) {
    return unit.columnNames().indexOf(name);
  }

  private InputException unsupported(String how) {
    return new InputException(
        unit.file() + " is compressed " + how + ". That is not supported; unpack it with funpack");
  }
}
