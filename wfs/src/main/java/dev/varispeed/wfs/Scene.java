package dev.varispeed.wfs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Audio files and the virtual sources that play them. A scene does not depend on any array.
 *
 * @param tracks the files and their sources
 */
public record Scene(List<Track> tracks) {
    /**
     * Checks the number of tracks.
     *
     * @param tracks the files and their sources
     * @throws IllegalArgumentException if a value is outside its range
     */
    public Scene {
        tracks = List.copyOf(tracks);
        if (tracks.isEmpty() || tracks.size() > WfsRenderer.MAX_SOURCES) {
            throw new IllegalArgumentException(
                    "a scene has 1 to " + WfsRenderer.MAX_SOURCES + " sources, not " + tracks.size());
        }
    }

    /**
     * One file and its source.
     *
     * @param file its channels are averaged
     * @param source the virtual source that plays it
     * @param startSeconds when the file begins to play, up to a day; the source's path keeps the scene's time
     */
    public record Track(Path file, Source source, double startSeconds) {
        /**
         * Checks the start.
         *
         * @param file its channels are averaged
         * @param source the virtual source that plays it
         * @param startSeconds when the file begins to play, up to a day; the source's path keeps the scene's time
         * @throws IllegalArgumentException if a value is outside its range
         */
        public Track {
            if (!(startSeconds >= 0 && startSeconds <= 86_400)) {
                throw new IllegalArgumentException("start " + startSeconds + " is outside 0 to 86400 s");
            }
        }
    }

    /**
     * Reads a scene file. The names in it are relative to its own folder.
     *
     * @param file the file to read
     * @return the scene
     * @throws IOException if a file cannot be read, or is not valid
     */
    public static Scene read(Path file) throws IOException {
        return SceneFile.read(file);
    }

    /**
     * The text of a scene file that is to lie in {@code folder}. Every source must have a {@link Trajectory}.
     *
     * @param folder what the names in the text are relative to
     * @return the JSON text
     */
    public String toJson(Path folder) {
        return SceneFile.format(this, folder);
    }

    /** {@return the tracks' sources, in order} */
    public List<Source> sources() {
        return tracks.stream().map(Track::source).toList();
    }
}
