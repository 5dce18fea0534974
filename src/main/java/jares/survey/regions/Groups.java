package jares.survey.regions;

import java.util.stream.IntStream;

/** Numbers in disjoint groups, which can be joined. A group goes by its lowest member. */
final class Groups {
  private final int[] parent;

  Groups(int size) {
    parent = IntStream.range(0, size).toArray();
  }

  int of(int member) {
    int at = member;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  void join(int first, int second) {
    int a = of(first);
    int b = of(second);
    parent[Math.max(a, b)] = Math.min(a, b);
  }
}
