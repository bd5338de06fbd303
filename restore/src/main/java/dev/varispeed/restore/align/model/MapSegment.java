package dev.varispeed.restore.align.model;

/** A span of the input's time, and the map that holds in it. */
public record MapSegment(SampleSpan span, TimeMap map) {}
