package dev.varispeed.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.varispeed.io.TimelineFile.Placement;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TimelineFileTest {
    @Test
    void playingEachTrackFromItsStartPutsEveryClipAtItsTimeReference(@TempDir Path folder) throws IOException {
        long origin = 48_000L * 3600 * 23;
        Random random = new Random(1);
        List<Placement> placements = new ArrayList<>();
        placements.add(new Placement("whole", folder.resolve("whole.wav"), origin, 100_000, 0, 100_000));
        for (int i = 0; i < 30; i++) {
            Path media = folder.resolve("take #" + i + " 50%.wav");
            placements.add(new Placement("\"take\"\n" + i, media, origin + random.nextInt(90_000), 9000, i, 8000));
        }
        Path file = folder.resolve("shoot.otio");

        TimelineFile.write(file, 48_000, placements);

        JsonObject timeline = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
        Map<String, Long> starts = new HashMap<>();
        Map<String, Path> media = new HashMap<>();
        for (JsonElement track : timeline.getAsJsonObject("tracks").getAsJsonArray("children")) {
            long time =
                    timeline.getAsJsonObject("global_start_time").get("value").getAsLong();
            for (JsonElement child : track.getAsJsonObject().getAsJsonArray("children")) {
                JsonObject item = child.getAsJsonObject();
                if (item.has("media_references")) {
                    JsonObject reference = item.getAsJsonObject("media_references")
                            .getAsJsonObject(
                                    item.get("active_media_reference_key").getAsString());
                    String name = item.get("name").getAsString();
                    starts.put(name, time);
                    media.put(
                            name, Path.of(URI.create(reference.get("target_url").getAsString())));
                }
                time += item.getAsJsonObject("source_range")
                        .getAsJsonObject("duration")
                        .get("value")
                        .getAsLong();
            }
        }
        for (Placement placement : placements) {
            assertThat(starts).containsEntry(placement.name(), placement.timeReference() + placement.firstFrame());
            assertThat(media).containsEntry(placement.name(), placement.media());
        }
        assertThat(timeline.getAsJsonObject("tracks").getAsJsonArray("children").size())
                .isLessThan(12);
    }

    @Test
    void refusesAPartOutsideItsFile() {
        assertThatIllegalArgumentException().isThrownBy(() -> new Placement("a", Path.of("a.wav"), 0, 10, 5, 6));
    }
}
