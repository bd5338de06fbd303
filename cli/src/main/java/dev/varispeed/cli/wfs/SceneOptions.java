package dev.varispeed.cli.wfs;

import dev.varispeed.cli.console.UsageException;
import dev.varispeed.io.BadFileException;
import dev.varispeed.wfs.Scene;
import dev.varispeed.wfs.Source;
import dev.varispeed.wfs.Trajectory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what plays and where: one source, or a scene file. */
final class SceneOptions {
    @Option(
            names = "--source",
            paramLabel = "S.wav",
            order = 2,
            description = "The sound of one source. Its channels are averaged.")
    private @Nullable Path sound;

    @Option(names = "--at", paramLabel = "X,Y", order = 3, description = "Where that source stands, in metres.")
    private @Nullable String at;

    @Option(
            names = "--path",
            paramLabel = "P.csv",
            order = 4,
            description = "Where it moves: rows of time,x,y, with straight lines between them.")
    private @Nullable Path path;

    @Option(names = "--smooth", order = 5, description = "Follow a spline through the path's rows.")
    private boolean smooth;

    @Option(
            names = "--kind",
            paramLabel = "K",
            order = 6,
            description = "point (the default; focused wherever it is in front of the array), focused, or plane"
                    + " (coming from the direction of its position).")
    private Source.@Nullable Kind kind;

    @Option(
            names = "--facing",
            paramLabel = "DEGREES",
            order = 7,
            description = "Which way sound leaves a focus, anticlockwise from +x. Default: towards the listener.")
    private @Nullable Double facing;

    @Option(names = "--scene", paramLabel = "S.json", order = 8, description = "Many sources, instead of --source.")
    private @Nullable Path scene;

    /** Refuses options that contradict each other. */
    void check() {
        if ((sound == null) == (scene == null)) {
            throw new UsageException("give either --source or --scene");
        }
        if (scene != null && (smooth || Stream.of(at, path, kind, facing).anyMatch(Objects::nonNull))) {
            throw new UsageException("--at, --path, --smooth, --kind and --facing go with --source, not --scene");
        }
        if (sound != null && (at == null) == (path == null)) {
            throw new UsageException("--source needs either --at X,Y or --path P.csv");
        }
        if (facing != null && kind == Source.Kind.PLANE) {
            throw new UsageException("a plane wave takes its direction from its position, not from --facing");
        }
    }

    Scene read() throws IOException {
        if (scene != null) {
            return Scene.read(scene);
        }
        Trajectory trajectory = at != null
                ? Trajectory.still(GeometryOptions.points("--at", at, 1, 1).get(0))
                : Trajectory.read(Objects.requireNonNull(path), smooth);
        try {
            Source source = Source.of(kind == null ? Source.Kind.POINT : kind, trajectory);
            Source aimed = facing == null ? source : source.facing(facing);
            return new Scene(List.of(new Scene.Track(Objects.requireNonNull(sound), aimed, 0)));
        } catch (IllegalArgumentException cause) {
            throw blame(cause);
        }
    }

    /** Names the file or option that described a source which cannot be rendered. */
    BadFileException blame(IllegalArgumentException cause) {
        Object culprit = scene != null ? scene : path != null ? path : "--at " + at;
        return new BadFileException(culprit.toString(), String.valueOf(cause.getMessage()));
    }
}
