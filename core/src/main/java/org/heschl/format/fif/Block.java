package org.heschl.format.fif;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A node of a FIF file's tree: its own tags in order, and the blocks within it. */
final class Block {
  private final FifFile file;
  private final int kind;
  private final List<Tag> tags = new ArrayList<>();
  private final List<Block> children = new ArrayList<>();

  Block(FifFile file, int kind) {
    this.file = file;
    this.kind = kind;
  }

  void add(Tag tag) {
    tags.add(tag);
  }

  Block addChild(int childKind) {
    Block child = new Block(file, childKind);
    children.add(child);
    return child;
  }

  FifFile file() {
    return file;
  }

  int kind() {
    return kind;
  }

  List<Tag> tags() {
    return tags;
  }

  List<Tag> tags(int tagKind) {
    return tags.stream().filter(tag -> tag.kind() == tagKind).toList();
  }

  Optional<Tag> find(int tagKind) {
    for (Tag tag : tags) {
      if (tag.kind() == tagKind) {
        return Optional.of(tag);
      }
    }
    return Optional.empty();
  }

  boolean has(int tagKind) {
    return find(tagKind).isPresent();
  }

  /** A tag that the block must have. */
  Tag get(int tagKind) {
    return find(tagKind).orElseThrow(() -> file.damaged("block " + kind + " lacks tag " + tagKind));
  }

  int integer(int tagKind, int ifAbsent) {
    return find(tagKind).map(Tag::integer).orElse(ifAbsent);
  }

  /** The blocks within it at any depth, in the file's order. */
  List<Block> descendants() {
    List<Block> found = new ArrayList<>();
    collect(found);
    return found;
  }

  List<Block> descendants(int blockKind) {
    return descendants().stream().filter(block -> block.kind == blockKind).toList();
  }

  Optional<Block> first(int blockKind) {
    return descendants(blockKind).stream().findFirst();
  }

  private void collect(List<Block> into) {
    for (Block child : children) {
      into.add(child);
      child.collect(into);
    }
  }
}
