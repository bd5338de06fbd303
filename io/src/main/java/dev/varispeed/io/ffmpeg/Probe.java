package dev.varispeed.io.ffmpeg;

import dev.varispeed.io.bytes.Text;
import dev.varispeed.io.pcm.SampleType;

/** What ffmpeg's log says of one input. A line that is not understood leaves its default. */
final class Probe {
    private static final int FILE_TAG_INDENT = 4;
    private static final int STREAM_TAG_INDENT = 6;
    private static final int NO_TAGS = Integer.MAX_VALUE;

    private final String demuxer;
    private final boolean durationIsGuess;
    private SampleType format = SampleType.F32;
    private final FfmpegTags tags = new FfmpegTags();
    private double seconds;
    private int audioStreams;
    private int otherStreams;
    private int tagIndent = FILE_TAG_INDENT;

    Probe(String demuxer, boolean durationIsGuess) {
        this.demuxer = demuxer;
        this.durationIsGuess = durationIsGuess;
    }

    /** Takes the next line of the input's description. */
    void accept(String line) {
        String text = line.stripLeading();
        if (line.length() - text.length() >= tagIndent) {
            tags.addLogLine(line.substring(tagIndent));
        } else if (line.startsWith("  Duration: ")) {
            // "Duration: 00:03:25.20, start: 0.025057, bitrate: 320 kb/s"
            String[] fields = text.split(",", -1);
            seconds = seconds(fields[0]) - (fields.length > 2 ? Math.max(0, seconds(fields[1])) : 0);
            tagIndent = NO_TAGS;
        } else if (text.startsWith("Stream #")) {
            boolean audio = text.contains(": Audio: ");
            otherStreams += audio || text.endsWith("(attached pic)") ? 0 : 1;
            tagIndent = NO_TAGS;
            if (audio && audioStreams++ == 0) {
                tagIndent = STREAM_TAG_INDENT;
                readStream(text);
            }
        } else if (!text.equals("Metadata:")) {
            tagIndent = NO_TAGS;
        }
    }

    /** Such a file names other files, which the user did not ask to read. */
    boolean isPlaylist() {
        return switch (demuxer) {
            case "concat", "hls", "dash", "imf" -> true;
            default -> false;
        };
    }

    /** Whether the file keeps its tags in ID3 or in chunks, which have readers of their own. */
    boolean hasKnownTags() {
        return switch (demuxer) {
            case "mp3", "aac", "wav", "aiff" -> true;
            default -> false;
        };
    }

    boolean hasAudio() {
        return audioStreams > 0;
    }

    /** The first audio stream's lossless integers, or else floats. */
    SampleType format() {
        return format;
    }

    /** The file's and its first audio stream's. */
    FfmpegTags tags() {
        return tags;
    }

    /** How long the header says that the audio is; 0 if the figure is a guess, or may be another stream's. */
    double statedSeconds() {
        boolean stated = !durationIsGuess && !demuxer.startsWith("mpeg");
        return stated && audioStreams == 1 && otherStreams == 0 && seconds > 0 ? seconds : 0;
    }

    /** "Stream #0:0(und): Audio: alac (alac / 0x63616C61), 96000 Hz, stereo, s32p (24 bit), 2304 kb/s" */
    private void readStream(String stream) {
        int language = stream.indexOf('(');
        int end = stream.indexOf("): Audio: ");
        if (language >= 0 && language < end) {
            tags.add("LANGUAGE", stream.substring(language + 1, end));
        }
        for (String field : stream.split(",", -1)) {
            String[] words = field.strip().split(" ", -1);
            int bits = switch (words[0]) {
                case "u8", "u8p" -> 8;
                case "s16", "s16p" -> 16;
                case "s32", "s32p" -> 32;
                case "s64", "s64p" -> 64;
                default -> 0;
            };
            long used = words.length > 2 && words[2].equals("bit)") ? Text.count(words[1].replace("(", "")) : 0;
            if (bits > 0) {
                format = SampleType.signed(used > 0 ? (int) Math.min(used, bits) : bits);
            } else if (words[0].equals("dbl") || words[0].equals("dblp")) {
                format = SampleType.F64;
            }
        }
    }

    /** The time after a label, in seconds or as hours, minutes and seconds; 0 if there is none. */
    private static double seconds(String field) {
        double total = 0;
        try {
            for (String part : field.substring(field.indexOf(':') + 1).split(":", -1)) {
                total = 60 * total + Double.parseDouble(part);
            }
            return total;
        } catch (NumberFormatException unknown) {
            return 0;
        }
    }
}
