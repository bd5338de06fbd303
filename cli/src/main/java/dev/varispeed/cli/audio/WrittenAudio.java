package dev.varispeed.cli.audio;

import dev.varispeed.cli.console.Json;
import dev.varispeed.io.SampleFormat;

/** What went into an output. The gain includes any that --guard added, and the peak is before clipping. */
public record WrittenAudio(
        String output,
        double rate,
        int channels,
        long frames,
        SampleFormat format,
        double gainDb,
        double peak,
        long clippedSamples) {

    public Json toJson() {
        return new Json()
                .put("output", output)
                .put("rate", rate)
                .put("channels", channels)
                .put("frames", frames)
                .put("format", format)
                .put("gainDb", gainDb)
                .put("peakDb", 20 * Math.log10(peak))
                .put("clippedSamples", clippedSamples);
    }
}
