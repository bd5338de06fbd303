package dev.varispeed.restore.align;

/** A span of the input's time, and the track that holds in it. */
record Piece(Span span, Track track) {}
