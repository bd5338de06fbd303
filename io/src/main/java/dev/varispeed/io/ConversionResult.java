package dev.varispeed.io;

import java.util.List;

/**
 * What a {@link Conversion} wrote.
 *
 * @param output the file's path, or the stream's name
 * @param info the output's rate, channels, length, format, container and metadata
 * @param gainDb the gain that was applied, with any that the {@linkplain Conversion#guard guard} added
 * @param peak the largest size of any sample before clipping, with full scale at 1
 * @param clippedSamples how many samples were beyond full scale, and were held at it
 * @param safeGainDb a gain at which nothing clips: {@code gainDb} if nothing did, otherwise one just low enough
 * @param warnings what was wrong with the input or could not be kept, one line each; clipping is not among them
 */
public record ConversionResult(
        String output,
        AudioInfo info,
        double gainDb,
        double peak,
        long clippedSamples,
        double safeGainDb,
        List<String> warnings) {
    /**
     * Copies the list.
     *
     * @param output the output's name
     * @param info its description
     * @param gainDb the gain applied
     * @param peak its peak
     * @param clippedSamples the samples that clipped
     * @param safeGainDb a gain that clips none
     * @param warnings the warnings
     */
    public ConversionResult {
        warnings = List.copyOf(warnings);
    }
}
