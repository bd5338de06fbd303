package dev.varispeed.restore;

import java.util.List;

/**
 * What {@link WowMeter} read from a tone. Percentages are of the tone's mean frequency. A peak figure is two sigma:
 * the level that the deviation exceeds 5% of the time.
 *
 * @param frequencyHz the tone's mean frequency
 * @param nominalHz the frequency it should have: the one given, or a standard one within 6%, or else NaN
 * @param toneSeconds how much clear tone was measured
 * @param bandwidthHz the fastest flutter measured: 200, or less if the tone is noisy or low
 * @param weightedPeakPercent the peak deviation, weighted by how well the ear hears each rate
 * @param weightedRmsPercent the same as RMS
 * @param unweightedPeakPercent the peak deviation from 0.5 to 200 Hz
 * @param unweightedRmsPercent the same as RMS
 * @param driftRmsPercent the RMS deviation under 0.5 Hz
 * @param wowRmsPercent the RMS deviation from 0.5 to 6 Hz
 * @param flutterRmsPercent the RMS deviation from 6 to 200 Hz
 * @param components the strongest periodic changes, the deepest first
 */
public record WowReading(
        double frequencyHz,
        double nominalHz,
        double toneSeconds,
        double bandwidthHz,
        double weightedPeakPercent,
        double weightedRmsPercent,
        double unweightedPeakPercent,
        double unweightedRmsPercent,
        double driftRmsPercent,
        double wowRmsPercent,
        double flutterRmsPercent,
        List<WowSpectrum.Component> components) {
    /**
     * Makes a reading, with a copy of the list.
     *
     * @param frequencyHz the tone's mean frequency
     * @param nominalHz the frequency it should have: the one given, or a standard one within 6%, or else NaN
     * @param toneSeconds how much clear tone was measured
     * @param bandwidthHz the fastest flutter measured: 200, or less if the tone is noisy or low
     * @param weightedPeakPercent the peak deviation, weighted by how well the ear hears each rate
     * @param weightedRmsPercent the same as RMS
     * @param unweightedPeakPercent the peak deviation from 0.5 to 200 Hz
     * @param unweightedRmsPercent the same as RMS
     * @param driftRmsPercent the RMS deviation under 0.5 Hz
     * @param wowRmsPercent the RMS deviation from 0.5 to 6 Hz
     * @param flutterRmsPercent the RMS deviation from 6 to 200 Hz
     * @param components the strongest periodic changes, the deepest first
     */
    public WowReading {
        components = List.copyOf(components);
    }

    /** {@return how much too fast the tone plays, or NaN if its nominal frequency is unknown} */
    public double speedErrorPercent() {
        return 100 * (frequencyHz / nominalHz - 1);
    }

    /** {@return whether there was less tone than the five seconds that AES6 asks for} */
    public boolean isShort() {
        return toneSeconds < 5;
    }
}
