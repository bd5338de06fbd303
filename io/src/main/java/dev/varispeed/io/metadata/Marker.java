package dev.varispeed.io.metadata;

/** A marked point, or with a length a region. Its label and note may be empty. */
public record Marker(long frame, long lengthFrames, String label, String note) {}
