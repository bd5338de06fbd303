package dev.varispeed.restore.wow.evidence;

/**
 * A peak in the spectrum of the speed, and how strong the evidence for it is.
 *
 * @param runSeconds the length of the runs over which it was taken to keep its phase
 * @param rmsCents its depth
 * @param contrast its power over that of the rates around it
 * @param nats minus the logarithm of the chance that noise gives such a contrast at one rate
 * @param spread Rayleigh's statistic: roughly, how many separate moments agree on its phase
 */
public record SpectralLine(
        double hertz, double runSeconds, double rmsCents, double contrast, double nats, double spread) {}
