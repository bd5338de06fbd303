package dev.varispeed.wfs;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.varispeed.io.BadFileException;
import dev.varispeed.wfs.Trajectory.Waypoint;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The scene format, which docs/wfs.md describes. */
final class SceneFile {
    private static final int VERSION = 1;
    private static final List<String> SCENE_KEYS = List.of("version", "name", "sources");
    private static final List<String> SOURCE_KEYS =
            List.of("file", "name", "kind", "at", "path", "smooth", "facing", "gainDb", "start");

    private SceneFile() {}

    static Scene read(Path file) throws IOException {
        JsonNode root = JsonNode.read(file);
        JsonNode version = root.get("version");
        if (version.number() != VERSION) {
            throw version.bad("this release reads version " + VERSION + ", not "
                    + SmallFile.excerpt(version.value().toString()));
        }
        root.allowOnly(SCENE_KEYS);
        List<Scene.Track> tracks = new ArrayList<>();
        JsonNode sources = root.get("sources");
        List<JsonNode> items = sources.items();
        if (items.isEmpty() || items.size() > WfsRenderer.MAX_SOURCES) {
            throw sources.unexpected("1 to " + WfsRenderer.MAX_SOURCES + " sources");
        }
        for (JsonNode item : items) {
            try {
                tracks.add(track(item));
            } catch (IllegalArgumentException cause) {
                throw item.bad(String.valueOf(cause.getMessage()));
            }
        }
        return new Scene(tracks);
    }

    private static Scene.Track track(JsonNode node) throws IOException {
        node.allowOnly(SOURCE_KEYS);
        Source source = Source.of(node.has("kind") ? kind(node.get("kind")) : Source.Kind.POINT, trajectory(node));
        if (node.has("gainDb")) {
            source = source.gainDb(node.get("gainDb").number());
        }
        if (node.has("facing")) {
            source = source.facing(node.get("facing").number());
        }
        double start = node.has("start") ? node.get("start").number() : 0;
        return new Scene.Track(fileNamed(node.get("file")), source, start);
    }

    private static Source.Kind kind(JsonNode node) throws BadFileException {
        for (Source.Kind kind : Source.Kind.values()) {
            if (kind.name().equalsIgnoreCase(node.text())) {
                return kind;
            }
        }
        throw node.unexpected("point, plane or focused");
    }

    private static Path fileNamed(JsonNode node) throws BadFileException {
        if (node.text().isEmpty()) {
            throw node.unexpected("a file's name");
        }
        return node.file().resolveSibling(node.text());
    }

    private static Trajectory trajectory(JsonNode node) throws IOException {
        if (node.has("at") == node.has("path")) {
            throw node.bad("a source needs either \"at\" or \"path\"");
        }
        boolean smooth = node.has("smooth") && node.get("smooth").flag();
        if (node.has("at")) {
            double[] at = node.get("at").numbers("x", "y");
            return Trajectory.still(new Point(at[0], at[1]));
        }
        JsonNode path = node.get("path");
        if (path.isText()) {
            return Trajectory.read(fileNamed(path), smooth);
        }
        List<Waypoint> waypoints = new ArrayList<>();
        for (JsonNode item : path.items()) {
            double[] row = item.numbers("time", "x", "y");
            try {
                Trajectory.append(waypoints, new Waypoint(row[0], new Point(row[1], row[2])));
            } catch (IllegalArgumentException cause) {
                throw item.bad(String.valueOf(cause.getMessage()));
            }
        }
        return smooth ? Trajectory.smooth(waypoints) : Trajectory.straight(waypoints);
    }

    /** One source a line, which is easier to edit than one number a line. */
    static String format(Scene scene, Path folder) {
        return scene.tracks().stream()
                .map(track -> "    " + toJson(track, folder))
                .collect(Collectors.joining(
                        ",\n", "{\n  \"version\": " + VERSION + ",\n  \"sources\": [\n", "\n  ]\n}\n"));
    }

    private static JsonObject toJson(Scene.Track track, Path folder) {
        Source source = track.source();
        if (!(source.motion() instanceof Trajectory path)) {
            throw new IllegalArgumentException("the source of " + track.file() + " is live, and cannot be saved");
        }
        Path file = folder.toAbsolutePath()
                .normalize()
                .relativize(track.file().toAbsolutePath().normalize());
        JsonObject object = new JsonObject();
        object.addProperty("file", file.toString().replace(File.separatorChar, '/'));
        object.addProperty("kind", source.kind().name().toLowerCase(Locale.ROOT));
        if (path.waypoints().size() == 1) {
            object.add("at", array(path.at(0).x(), path.at(0).y()));
        } else {
            JsonArray rows = new JsonArray();
            for (Waypoint waypoint : path.waypoints()) {
                rows.add(array(
                        waypoint.seconds(),
                        waypoint.position().x(),
                        waypoint.position().y()));
            }
            object.add("path", rows);
            object.addProperty("smooth", path.isSmooth());
        }
        source.facingDegrees().ifPresent(degrees -> object.addProperty("facing", degrees));
        object.addProperty("gainDb", source.gainDb());
        object.addProperty("start", track.startSeconds());
        return object;
    }

    private static JsonArray array(double... numbers) {
        JsonArray array = new JsonArray();
        for (double number : numbers) {
            array.add(number);
        }
        return array;
    }
}
