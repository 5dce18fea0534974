package jares.io.hdf5;

import jares.io.hdf5.Hdf5Content.PlannedDataset;
import java.io.ByteArrayOutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Where everything goes in a file: the superblock, the cubes, then a tail with the small datasets
 * and all headers. So the place of a plane follows from the cubes' names and shapes alone.
 */
final class FileLayout {
  /** Cubes start on a page, so that ranks on different nodes seldom write to the same one. */
  private static final int ALIGNMENT = 4096;

  /** A cube's place in the file, after cubes of {@code planesBefore} planes in all. */
  record Extent(String name, long address, int planesBefore, int[] shape, int valueBytes) {
    long planeBytes() {
      return (long) shape[1] * shape[2] * valueBytes;
    }

    long planeAddress(int plane) {
      return address + plane * planeBytes();
    }
  }

  private final Map<String, Extent> cubes = new LinkedHashMap<>();
  private final ByteArrayOutputStream tail = new ByteArrayOutputStream();
  private final long tailAddress;
  private final long rootGroup;

  FileLayout(Hdf5Content content) {
    long end = Messages.SUPERBLOCK_BYTES;
    int planes = 0;
    for (Map.Entry<String, PlannedDataset> named : content.entries().entrySet()) {
      PlannedDataset entry = named.getValue();
      if (entry.isCube()) {
        long address = (end + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
        cubes.put(
            named.getKey(),
            new Extent(named.getKey(), address, planes, entry.shape(), entry.valueBytes()));
        planes += entry.shape()[0];
        end = address + entry.bytes();
      }
    }
    tailAddress = end;
    rootGroup = appendGroup("", content.entries());
  }

  Extent cube(String name) {
    Extent extent = cubes.get(name);
    if (extent == null) {
      throw new IllegalArgumentException("no cube named " + name);
    }
    return extent;
  }

  /** In the order of the file. */
  List<Extent> cubes() {
    return List.copyOf(cubes.values());
  }

  byte[] superblock() {
    return Messages.superblock(size(), rootGroup);
  }

  long tailAddress() {
    return tailAddress;
  }

  byte[] tail() {
    return tail.toByteArray();
  }

  long size() {
    return tailAddress + tail.size();
  }

  /** Appends all under {@code prefix}, children first, and returns the group's address. */
  private long appendGroup(String prefix, SortedMap<String, PlannedDataset> entries) {
    Map<String, Long> links = new TreeMap<>();
    for (Map.Entry<String, PlannedDataset> named : entries.entrySet()) {
      String rest = named.getKey().substring(prefix.length());
      int slash = rest.indexOf('/');
      if (slash < 0) {
        links.put(rest, appendDataset(named.getKey(), named.getValue()));
      } else if (!links.containsKey(rest.substring(0, slash))) {
        String inner = prefix + rest.substring(0, slash + 1);
        SortedMap<String, PlannedDataset> members =
            entries.subMap(inner, inner + Character.MAX_VALUE);
        links.put(rest.substring(0, slash), appendGroup(inner, members));
      }
    }
    return append(Messages.group(links));
  }

  private long appendDataset(String name, PlannedDataset entry) {
    long address = entry.isCube() ? cube(name).address() : append(entry.values());
    return append(Messages.dataset(entry.type(), entry.shape(), address, entry.bytes()));
  }

  private long append(byte[] bytes) {
    long address = size();
    tail.writeBytes(bytes);
    return address;
  }
}
