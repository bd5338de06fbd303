package dev.varispeed.io.upkeep;

import dev.varispeed.io.bytes.Text;
import dev.varispeed.io.metadata.AudioShape;
import dev.varispeed.io.metadata.MetadataDraft;
import dev.varispeed.io.metadata.TextTag;
import java.util.ListIterator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The tags that state a position, a tempo or a key, and those that identify the exact samples. */
final class TimeTagUpkeep implements Upkeep {
    private static final int SECTORS_A_SECOND = 75;

    @Override
    public void retime(MetadataDraft draft, Retiming map) {
        double loopStart = Math.max(0, frames(draft, "LOOPSTART", "LOOP_START"));
        double loopEnd = frames(draft, "LOOPEND", "LOOP_END");
        double loopLength = frames(draft, "LOOPLENGTH", "LOOP_LENGTH");
        for (ListIterator<TextTag> tags = draft.tags.listIterator(); tags.hasNext(); ) {
            TextTag tag = tags.next();
            String value = switch (tag.name()) {
                // Game engines take a loop from these, which count frames.
                case "LOOPSTART", "LOOP_START" -> {
                    double end = loopLength >= 0 ? loopStart + loopLength : loopEnd >= 0 ? loopEnd : Double.NaN;
                    yield withFrames(tag, map, map.start(loopStart, end));
                }
                case "LOOPEND", "LOOP_END" -> withFrames(tag, map, map.end(loopStart, loopEnd));
                case "LOOPLENGTH", "LOOP_LENGTH" -> {
                    double end = loopStart + loopLength;
                    yield withFrames(tag, map, map.end(loopStart, end) - Math.max(0, map.start(loopStart, end)));
                }
                default -> map.movesSound ? moved(tag, map) : tag.value();
            };
            if (value == null) {
                tags.remove();
                draft.noteRemoved(tag.name().startsWith("CHAPTER") ? "chapters" : tag.name());
            } else {
                tags.set(new TextTag(tag.name(), value));
            }
        }
    }

    @Override
    public void finish(MetadataDraft draft, AudioShape output, String history) {
        for (ListIterator<TextTag> tags = draft.tags.listIterator(); tags.hasNext(); ) {
            TextTag tag = tags.next();
            String name = tag.name();
            if (name.endsWith("ITUNSMPB")) {
                // It counts a lossy encoder's padding, which no output here has.
                tags.remove();
            } else if (!draft.steps.isEmpty() && (name.startsWith("ACCURATERIP") || name.startsWith("CTDB"))) {
                tags.remove();
                draft.noteRemoved("the CD rip's checksums");
            } else if (!history.isEmpty() && name.equals("CODING_HISTORY")) {
                tags.set(new TextTag(name, CodingHistory.append(tag.value(), history, draft)));
            }
        }
    }

    private static double frames(MetadataDraft draft, String name, String otherName) {
        return (double) Math.max(Text.count(draft.tag(name)), Text.count(draft.tag(otherName)));
    }

    /** Null if the place is gone. Some engines allow a time in place of the count. */
    private static @Nullable String withFrames(TextTag tag, Retiming map, double frames) {
        if (Text.count(tag.value()) < 0) {
            return map.movesSound ? null : tag.value();
        }
        return Double.isNaN(frames) ? null : Long.toString((long) Math.max(0, frames));
    }

    /** Null if the tag cannot be corrected. */
    private static @Nullable String moved(TextTag tag, Retiming map) {
        String name = tag.name();
        String value = tag.value();
        if (name.startsWith("CHAPTER") && name.length() > 7 && Character.isDigit(name.charAt(7))) {
            double seconds = Text.count(name.substring(7)) < 0 ? Double.NaN : Decimals.parseClock(value);
            return map.reversed ? null : Double.isNaN(seconds) ? value : Decimals.clock(map.seconds(seconds), 3);
        }
        return switch (name.startsWith("LYRICS:") ? "LYRICS" : name) {
            case "BPM", "TEMPO" -> Decimals.replace(value, Decimals.parse(value) * map.speed, 0);
            case "KEY", "INITIALKEY" -> Math.abs(Retiming.semitones(map.speed)) < 0.5 ? value : null;
            case "ACOUSTID_FINGERPRINT" -> null;
            case "CUESHEET" -> map.reversed ? null : withIndexesMoved(value, map);
            case "LYRICS", "SYNCEDLYRICS" -> withLinesMoved(value, map);
            default -> value;
        };
    }

    /** A cue sheet's times are minutes, seconds and CD sectors. */
    private static String withIndexesMoved(String sheet, Retiming map) {
        return Pattern.compile("(INDEX\\s++\\d++\\s++)(\\d{1,6}:\\d\\d):(\\d\\d)")
                .matcher(sheet)
                .replaceAll(index -> {
                    double seconds =
                            Decimals.parseClock(index.group(2)) + Decimals.parse(index.group(3)) / SECTORS_A_SECOND;
                    return index.group(1) + minutes(map.seconds(seconds), SECTORS_A_SECOND, ":");
                });
    }

    /** Lyrics in the LRC format start each line with its time. In reverse they lose their times. */
    private static String withLinesMoved(String lyrics, Retiming map) {
        return Pattern.compile("\\[(\\d{1,6}:\\d\\d(?:\\.\\d{1,3})?)]")
                .matcher(lyrics)
                .replaceAll(time -> map.reversed
                        ? ""
                        : "[" + minutes(map.seconds(Decimals.parseClock(time.group(1))), 100, ".") + "]");
    }

    private static String minutes(double seconds, int ticksASecond, String separator) {
        long ticks = Math.max(0, Math.round(seconds * ticksASecond));
        long whole = ticks / ticksASecond;
        return Decimals.padded(whole / 60, 2) + ":" + Decimals.padded(whole % 60, 2) + separator
                + Decimals.padded(ticks % ticksASecond, 2);
    }
}
