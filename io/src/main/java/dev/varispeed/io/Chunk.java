package dev.varispeed.io;

import java.nio.ByteBuffer;

/** A piece of metadata that is carried as bytes. */
record Chunk(String id, ByteBuffer body) {}
