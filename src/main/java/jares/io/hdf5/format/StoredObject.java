package jares.io.hdf5.format;

import io.jhdf.object.message.DataSpace;
import jares.base.InputException;
import jares.io.binary.Undecodable;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A group, a dataset or a named type. Threads may share it. */
public final class StoredObject {
  /** The HDF5 library follows as many links in one path. */
  private static final int MOST_LINKS = 16;

  private final Hdf5File file;
  private final long address;
  private final @Nullable StoredObject parent;
  private final String name;
  private final HeaderMessages header;
  private final Map<String, StoredObject> members = new HashMap<>();
  private @Nullable NavigableMap<String, GroupLink> links;
  private @Nullable NavigableMap<String, ByteBuffer> attributes;

  StoredObject(Hdf5File file, long address, @Nullable StoredObject parent, String name) {
    this.file = file;
    this.address = address;
    this.parent = parent;
    this.name = name;
    this.header = new HeaderMessages(file, address);
  }

  public Hdf5File file() {
    return file;
  }

  /** The same for every path that leads to it. */
  public String identity() {
    return file.bytes().path() + "@" + address;
  }

  public String name() {
    return name;
  }

  public Optional<StoredObject> parent() {
    return Optional.ofNullable(parent);
  }

  public boolean isDataset() {
    return header.has(HeaderMessages.DATASPACE);
  }

  public boolean isGroup() {
    return header.has(HeaderMessages.SYMBOL_TABLE) || header.has(HeaderMessages.LINK_INFO);
  }

  /** A dataset's size along each axis; a single value has no axes, and nor has a group. */
  public long[] shape() {
    return isDataset() ? space().getDimensionsAsLong() : new long[0];
  }

  /** The number of values in a dataset. */
  public long count() {
    return space().getTotalLength();
  }

  /** The type of a dataset's values. */
  public Hdf5Type type() {
    try {
      return new TypeMessage(file, header.required(HeaderMessages.DATATYPE)).next();
    } catch (Undecodable e) {
      return new Hdf5Type.UnreadType(1, String.valueOf(e.getMessage()));
    }
  }

  /** The names in a group, sorted. */
  public List<String> names() {
    return List.copyOf(links().keySet());
  }

  /** Whether a name in this group is a soft or an external link. */
  public boolean isLink(String member) {
    GroupLink link = links().get(member);
    return link != null && !link.isHard();
  }

  /** The object at a path from this group. A link that leads nowhere is refused. */
  public Optional<StoredObject> find(String path) {
    return find(path, new AtomicInteger());
  }

  /** The attribute with this name or, failing that, with it in another case. */
  public Optional<StoredAttribute> attribute(String wanted) {
    NavigableMap<String, ByteBuffer> all = attributes();
    return Optional.ofNullable(all.get(wanted))
        .or(() -> all.keySet().stream().filter(wanted::equalsIgnoreCase).findFirst().map(all::get))
        .map(message -> StoredAttribute.of(file, message));
  }

  /** The text of an attribute of one value; empty if there is none. */
  public String attributeText(String wanted) {
    List<String> texts = attribute(wanted).map(StoredAttribute::texts).orElse(List.of());
    return texts.size() == 1 ? texts.get(0).strip() : "";
  }

  HeaderMessages header() {
    return header;
  }

  DataSpace space() {
    return DataSpace.readDataSpace(header.required(HeaderMessages.DATASPACE), file.superblock());
  }

  private Optional<StoredObject> find(String path, AtomicInteger followed) {
    Optional<StoredObject> found = Optional.of(this);
    for (String part : path.split("/", -1)) {
      if (!part.isEmpty() && !part.equals(".")) {
        found = found.flatMap(group -> group.member(part, followed));
      }
    }
    return found;
  }

  private Optional<StoredObject> member(String member, AtomicInteger followed) {
    return Optional.ofNullable(links().get(member))
        .map(link -> link.isHard() ? at(link.address(), member) : target(link, followed));
  }

  private synchronized StoredObject at(long memberAddress, String member) {
    return members.computeIfAbsent(member, m -> new StoredObject(file, memberAddress, this, m));
  }

  private StoredObject target(GroupLink link, AtomicInteger followed) {
    if (followed.incrementAndGet() > MOST_LINKS) {
      throw brokenLink(link.path(), "leads round in a circle");
    }
    StoredObject start = link.path().startsWith("/") ? file.root() : this;
    if (!link.otherFile().isEmpty()) {
      try {
        start = file.beside(link.otherFile()).root();
      } catch (InputException e) {
        throw brokenLink(link.otherFile(), "cannot be opened (" + e.getMessage() + ")");
      }
    }
    return start
        .find(link.path(), followed)
        .orElseThrow(() -> brokenLink(link.path(), "does not exist"));
  }

  private static Undecodable brokenLink(String target, String fault) {
    return new Undecodable(
        "is a link to " + target + ", which " + fault + "; store the values in place of the link");
  }

  private synchronized NavigableMap<String, GroupLink> links() {
    if (links == null) {
      links = GroupLink.allOf(file, header);
    }
    return links;
  }

  private synchronized NavigableMap<String, ByteBuffer> attributes() {
    if (attributes == null) {
      attributes = StoredAttribute.messagesOf(file, header);
    }
    return attributes;
  }
}
