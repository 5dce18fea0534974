package jares.io.hdf5.format;

import io.jhdf.FractalHeap;
import io.jhdf.GroupSymbolTableNode;
import io.jhdf.LocalHeap;
import io.jhdf.SymbolTableEntry;
import io.jhdf.Utils;
import io.jhdf.btree.BTreeV1;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.LinkNameForIndexedGroupRecord;
import io.jhdf.object.message.LinkMessage;
import jares.io.binary.ByteBuffers;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * What a name in a group stands for: an object's address, or else a path.
 *
 * @param otherFile the file in which the path lies; empty for the same one
 */
record GroupLink(long address, String otherFile, String path) {
  private static final int SOFT_LINK_ENTRY = 2;

  boolean isHard() {
    return address != Hdf5File.NOWHERE;
  }

  static NavigableMap<String, GroupLink> allOf(Hdf5File file, HeaderMessages group) {
    NavigableMap<String, GroupLink> links = new TreeMap<>();
    group.first(HeaderMessages.SYMBOL_TABLE).ifPresent(table -> addOld(file, table, links));
    List<ByteBuffer> messages = new ArrayList<>(group.all(HeaderMessages.LINK));
    group.first(HeaderMessages.LINK_INFO).ifPresent(info -> addFromHeap(file, info, messages));
    for (ByteBuffer message : messages) {
      String name = nameIn(message.slice());
      LinkMessage link = LinkMessage.fromBuffer(message, file.superblock());
      links.put(
          name,
          switch (link.getLinkType()) {
            case HARD -> new GroupLink(link.getHardLinkAddress(), "", "");
            case SOFT -> new GroupLink(Hdf5File.NOWHERE, "", link.getSoftLink());
            case EXTERNAL ->
                new GroupLink(Hdf5File.NOWHERE, link.getExternalFile(), link.getExternalPath());
          });
    }
    return links;
  }

  /** h5py writes UTF-8 even where it declares ASCII, so the library would garble a Greek name. */
  private static String nameIn(ByteBuffer message) {
    int flags = message.get(1);
    int kindAndCharsetBytes = Integer.bitCount(flags & 0x18);
    int orderBytes = (flags & 4) == 0 ? 0 : Long.BYTES;
    message.position(2 + kindAndCharsetBytes + orderBytes);
    int length = Math.toIntExact(ByteBuffers.unsigned(message, 1 << (flags & 3)));
    return StandardCharsets.UTF_8.decode(ByteBuffers.take(message, length)).toString();
  }

  private static void addFromHeap(Hdf5File file, ByteBuffer info, List<ByteBuffer> messages) {
    boolean countsLinks = (info.get(1) & 1) != 0;
    long heapAddress = file.address(info.position(countsLinks ? 2 + Long.BYTES : 2));
    if (heapAddress != Hdf5File.NOWHERE) {
      FractalHeap heap = new FractalHeap(file.storage(), heapAddress);
      new BTreeV2<LinkNameForIndexedGroupRecord>(file.storage(), file.address(info))
          .getRecords()
          .forEach(record -> messages.add(heap.getId(record.getId())));
    }
  }

  private static void addOld(
      Hdf5File file, ByteBuffer table, NavigableMap<String, GroupLink> links) {
    BTreeV1 tree = BTreeV1.createGroupBTree(file.storage(), file.address(table));
    ByteBuffer names = new LocalHeap(file.storage(), file.address(table)).getDataBuffer();
    for (long node : tree.getChildAddresses()) {
      for (SymbolTableEntry entry :
          new GroupSymbolTableNode(file.storage(), node).getSymbolTableEntries()) {
        links.put(
            nameAt(names, entry.getLinkNameOffset()),
            entry.getCacheType() == SOFT_LINK_ENTRY
                ? new GroupLink(Hdf5File.NOWHERE, "", nameAt(names, entry.getLinkValueOffset()))
                : new GroupLink(entry.getObjectHeaderAddress(), "", ""));
      }
    }
  }

  private static String nameAt(ByteBuffer names, int offset) {
    return Utils.readUntilNull(names.position(offset));
  }
}
