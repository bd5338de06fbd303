package dev.varispeed.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Writes audio files and their places as an OpenTimelineIO timeline ({@code .otio}), for a video or audio editor.
 *
 * <pre>{@code
 * TimelineFile.write(Path.of("shoot.otio"), 48_000, List.of(
 *         new TimelineFile.Placement("recorder", Path.of("recorder.wav"), 0, 4_800_000, 0, 4_800_000),
 *         new TimelineFile.Placement("camera", Path.of("camera.wav"), 960_000, 480_000, 0, 480_000)));
 * }</pre>
 */
public final class TimelineFile {
    /**
     * A part of an audio file, which lies on the timeline at its time reference plus its first frame.
     *
     * @param name what an editor shows
     * @param media the audio file
     * @param timeReference the time of the file's first frame, in frames, as BWF states it
     * @param mediaFrames the length of the whole file
     * @param firstFrame where in the file the part starts
     * @param frames the length of the part
     */
    public record Placement(
            String name, Path media, long timeReference, long mediaFrames, long firstFrame, long frames) {
        /**
         * Checks the part.
         *
         * @param name what an editor shows
         * @param media the audio file
         * @param timeReference the time of the file's first frame
         * @param mediaFrames the length of the whole file
         * @param firstFrame where in the file the part starts
         * @param frames the length of the part
         * @throws IllegalArgumentException if it does not lie inside the file
         */
        public Placement {
            if (firstFrame < 0 || frames < 0 || frames > mediaFrames - firstFrame) {
                throw new IllegalArgumentException(name + ": " + frames + " frames from " + firstFrame
                        + " do not lie in a file of " + mediaFrames);
            }
        }

        private long start() {
            return timeReference + firstFrame;
        }
    }

    private final double rate;

    private TimelineFile(double rate) {
        this.rate = rate;
    }

    /**
     * Writes a timeline that starts with the earliest placement. Each goes on the first audio track that is free, so one
     * that is listed first and spans all the others has the first track to itself.
     *
     * @param file the file to write or replace; its name is the timeline's
     * @param rate frames a second, of the timeline and of all the audio
     * @param placements the audio, which the timeline names by absolute {@code file:} URLs
     * @throws IOException if the file cannot be written
     * @throws IllegalArgumentException if the rate is not a positive number
     */
    public static void write(Path file, double rate, List<Placement> placements) throws IOException {
        if (!(rate > 0 && Double.isFinite(rate))) {
            throw new IllegalArgumentException("rate " + rate + " is not a positive number");
        }
        String name = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
        String text = new GsonBuilder()
                .serializeNulls()
                .disableHtmlEscaping()
                .setPrettyPrinting()
                .create()
                .toJson(new TimelineFile(rate).timeline(name, placements));
        OutputFile.write(file, (text + "\n").getBytes(UTF_8), true);
    }

    private JsonObject timeline(String name, List<Placement> placements) {
        long origin = placements.stream().mapToLong(Placement::start).min().orElse(0);
        JsonArray tracks = new JsonArray();
        for (List<Placement> lane : lanes(placements)) {
            tracks.add(track("Audio " + (tracks.size() + 1), lane, origin));
        }
        JsonObject stack = item("Stack.1", "tracks");
        stack.add("children", tracks);
        JsonObject timeline = named("Timeline.1", name);
        timeline.add("global_start_time", time(origin));
        timeline.add("tracks", stack);
        return timeline;
    }

    /** The items of a track follow one another, so placements that overlap need tracks of their own. */
    private static List<List<Placement>> lanes(List<Placement> placements) {
        List<List<Placement>> lanes = new ArrayList<>();
        for (Placement placement : placements.stream()
                .sorted(Comparator.comparingLong(Placement::start))
                .toList()) {
            int free = 0;
            while (free < lanes.size() && endOf(lanes.get(free)) > placement.start()) {
                free++;
            }
            if (free == lanes.size()) {
                lanes.add(new ArrayList<>());
            }
            lanes.get(free).add(placement);
        }
        return lanes;
    }

    private static long endOf(List<Placement> lane) {
        Placement last = lane.get(lane.size() - 1);
        return last.start() + last.frames();
    }

    private JsonObject track(String name, List<Placement> lane, long origin) {
        JsonArray children = new JsonArray();
        long reached = origin;
        for (Placement placement : lane) {
            if (placement.start() > reached) {
                JsonObject gap = item("Gap.1", "");
                gap.add("source_range", range(0, placement.start() - reached));
                children.add(gap);
            }
            children.add(clip(placement));
            reached = placement.start() + placement.frames();
        }
        JsonObject track = item("Track.1", name);
        track.add("children", children);
        track.addProperty("kind", "Audio");
        return track;
    }

    private JsonObject clip(Placement placement) {
        JsonObject media =
                named("ExternalReference.1", String.valueOf(placement.media().getFileName()));
        media.add("available_range", range(placement.timeReference(), placement.mediaFrames()));
        media.addProperty(
                "target_url",
                placement.media().toAbsolutePath().normalize().toUri().toASCIIString());
        JsonObject references = new JsonObject();
        references.add("DEFAULT_MEDIA", media);
        JsonObject clip = item("Clip.2", placement.name());
        clip.add("source_range", range(placement.start(), placement.frames()));
        clip.add("media_references", references);
        clip.addProperty("active_media_reference_key", "DEFAULT_MEDIA");
        return clip;
    }

    private static JsonObject item(String schema, String name) {
        JsonObject item = named(schema, name);
        item.add("source_range", JsonNull.INSTANCE);
        item.add("effects", new JsonArray());
        item.add("markers", new JsonArray());
        item.addProperty("enabled", true);
        return item;
    }

    private static JsonObject named(String schema, String name) {
        JsonObject object = object(schema);
        object.add("metadata", new JsonObject());
        object.addProperty("name", name);
        return object;
    }

    private JsonObject range(long start, long frames) {
        JsonObject range = object("TimeRange.1");
        range.add("duration", time(frames));
        range.add("start_time", time(start));
        return range;
    }

    private JsonObject time(long frames) {
        JsonObject time = object("RationalTime.1");
        time.addProperty("rate", rate);
        time.addProperty("value", (double) frames);
        return time;
    }

    private static JsonObject object(String schema) {
        JsonObject object = new JsonObject();
        object.addProperty("OTIO_SCHEMA", schema);
        return object;
    }
}
