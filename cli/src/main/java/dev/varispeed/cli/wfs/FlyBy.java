package dev.varispeed.cli.wfs;

import dev.varispeed.cli.audio.OutputOptions;
import dev.varispeed.io.OutputFile;
import dev.varispeed.io.SampleFormat;
import dev.varispeed.restore.Recording;
import dev.varispeed.wfs.Layout;
import dev.varispeed.wfs.Point;
import dev.varispeed.wfs.Scene;
import dev.varispeed.wfs.SceneStream;
import dev.varispeed.wfs.Source;
import dev.varispeed.wfs.Trajectory;
import dev.varispeed.wfs.Trajectory.Waypoint;
import dev.varispeed.wfs.WfsSettings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** The demo's horn, which passes a ring of loudspeakers at 20 m/s. */
public final class FlyBy {
    private static final int RATE = 48_000;
    private static final int SECONDS = 3;
    private static final int HARMONICS = 5;
    private static final double FADE_SECONDS = 0.3;

    private FlyBy() {}

    /** Writes horn.wav, the scene flyby.json, and what two microphones in the ring pick up as flyby.wav. */
    public static void write(Path folder, OutputOptions output) throws IOException {
        Path sound = folder.resolve("horn.wav");
        float[] horn = horn();
        output.write(sound.toString(), Recording.of(horn, RATE, 1), horn.length, SampleFormat.S24);
        Trajectory road = Trajectory.straight(
                List.of(new Waypoint(0, new Point(-30, 4)), new Waypoint(SECONDS, new Point(30, 4))));
        Scene scene = new Scene(List.of(
                new Scene.Track(sound, Source.of(Source.Kind.POINT, road).gainDb(9), 0)));
        OutputFile.write(
                folder.resolve("flyby.json"), scene.toJson(folder).getBytes(StandardCharsets.UTF_8), output.force());
        WfsSettings settings = new WfsSettings(Layout.circle(56, 1.5));
        new SceneOutput(() -> SceneStream.open(scene, settings, RATE, settings.microphonePair()))
                .write(output, folder.resolve("flyby.wav").toString());
    }

    /** Two notes a major third apart. */
    private static float[] horn() {
        float[] samples = new float[SECONDS * RATE];
        for (int frame = 0; frame < samples.length; frame++) {
            double seconds = (double) frame / RATE;
            double sum = 0;
            for (int harmonic = 1; harmonic <= HARMONICS; harmonic++) {
                double turns = 2 * Math.PI * harmonic * seconds;
                sum += (Math.sin(320 * turns) + Math.sin(400 * turns)) / harmonic;
            }
            double level = Math.min(1, Math.min(seconds, SECONDS - seconds) / FADE_SECONDS);
            samples[frame] = (float) (0.15 * level * sum);
        }
        return samples;
    }
}
