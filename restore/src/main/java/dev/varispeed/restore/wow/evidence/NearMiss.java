package dev.varispeed.restore.wow.evidence;

/**
 * A candidate that fell short of the evidence needed.
 *
 * @param rateHz its rate, or NaN for irregular wow
 * @param rmsCents its apparent depth
 * @param evidenceShare how much of the evidence needed it had, from 0 to 1
 */
public record NearMiss(double rateHz, double rmsCents, double evidenceShare) {}
