package dev.varispeed.wfs;

import static dev.varispeed.wfs.Rig.RATE;
import static dev.varispeed.wfs.Rig.SOUND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.varispeed.io.AudioReader;
import dev.varispeed.io.AudioWriter;
import dev.varispeed.io.BadFileException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SceneTest {
    private static final Path VERSION_1 = Path.of("src/test/resources/scene-v1.json");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM"})
    void aVersionOneSceneIsStillRead(String encoding) throws IOException {
        Path file = Files.writeString(folder.resolve("s.json"), Files.readString(VERSION_1), Charset.forName(encoding));
        Scene scene = Scene.read(file);
        Source car = scene.sources().get(0);
        Source voice = scene.sources().get(1);
        assertThat(scene.tracks())
                .extracting(Scene.Track::file)
                .containsExactly(folder.resolve("car.wav"), folder.resolve("takes/the voice.flac"));
        assertThat(((Trajectory) car.motion()).waypoints()).isEqualTo(Rig.waypoints(0, -40, -5, 2, 0, -4, 4, 40, -5));
        assertThat(((Trajectory) car.motion()).isSmooth()).isTrue();
        assertThat(((Trajectory) voice.motion()).at(0)).isEqualTo(new Point(0.5, 1));
        assertThat(voice.kind()).isEqualTo(Source.Kind.FOCUSED);
        assertThat(voice.facingDegrees()).hasValue(90);
        assertThat(voice.gainDb()).isEqualTo(-6);
        assertThat(scene.tracks().get(1).startSeconds()).isEqualTo(1.5);
        assertThat(scene.toJson(folder)).isEqualToNormalizingNewlines(Files.readString(VERSION_1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "{'version':2,'rooms':[]}|version: this release reads version 1, not 2",
                "{'sources':[]}|'version' is missing",
                "[]|expected an object",
                "{'version':1,}|line 1, column 15: this is not valid JSON",
                "{'version':1} x|line 1, column 16: this is not valid JSON",
                "{'version':1,'version':1}|line 1, column 23: 'version' is given twice",
                "{'version':1,'sources':[]}|sources: expected 1 to 4096 sources",
                "{'version':1,'sources':[{'file':'a'}]}|sources[0]: a source needs either",
                "{'version':1,'sources':[{'file':'a','at':[1]}]}|sources[0].at: expected [x, y], but found [1]",
                "{'version':1,'sources':[{'file':'a','at':[1,'2']}]}|sources[0].at[1]: expected a number",
                "{'version':1,'sources':[{'file':'a','at':[1,1e999]}]}|sources[0]: position 1.0, Infinity",
                "{'version':1,'sources':[{'file':'a','at':[1,2],'gain':3}]}|sources[0]: 'gain' is none of",
                "{'version':1,'sources':[{'file':'a','at':[1,2],'kind':'line'}]}|sources[0].kind: expected point",
                "{'version':1,'sources':[{'file':'a','path':[[0,0,0],[1,999,0]]}]}|sources[0].path[1]: the path is supersonic"
            })
    void aBadSceneGetsItsPlaceAndCause(String text, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("s.json"), text.replace('\'', '"'));
        assertThatThrownBy(() -> Scene.read(file))
                .isInstanceOf(BadFileException.class)
                .hasMessageContaining("s.json: " + message.replace('\'', '"'));
    }

    @Test
    void deepNestingIsRefusedInOneLine() throws IOException {
        Path file = Files.writeString(folder.resolve("s.json"), "[".repeat(100_000));
        assertThatThrownBy(() -> Scene.read(file)).isInstanceOf(BadFileException.class);
    }

    /** A smooth burst of 500 Hz that peaks at 1 after 30 ms. */
    private static double burst(double seconds) {
        return Math.exp(-Math.pow((seconds - 0.03) / 0.005, 2)) * Math.cos(2 * Math.PI * 500 * (seconds - 0.03));
    }

    private Path burstFile(double rate, int channels) throws IOException {
        Path file = folder.resolve(rate + ".wav");
        double[] samples = new double[(int) (0.06 * rate) * channels];
        Arrays.setAll(samples, i -> i % channels == 0 ? channels * burst(Math.floorDiv(i, channels) / rate) : 0);
        try (AudioWriter writer = AudioWriter.builder(rate, channels).create(file)) {
            writer.write(samples);
            writer.commit();
        }
        return file;
    }

    @Test
    void filesOfAnyRateAndWidthAreMixedOnTimeAndInFull() throws IOException {
        Trajectory near = Trajectory.still(new Point(0, -2));
        Trajectory far = Rig.path(0, 1, -60, 1, 1, -50);
        Scene scene = new Scene(List.of(
                new Scene.Track(burstFile(44_100, 2), Source.of(Source.Kind.POINT, near), 0.1),
                new Scene.Track(burstFile(RATE, 1), Source.of(Source.Kind.POINT, far), 0)));
        Loudspeaker speaker = new Loudspeaker(1, new Point(0, 0), 90, 0.2);
        WfsSettings settings = Rig.bare(Layout.of(List.of(speaker), 2)).preDelay(0.01);
        Path out = folder.resolve("out.wav");
        try (SceneStream stream = SceneStream.open(scene, settings);
                AudioWriter writer = AudioWriter.builder(stream.rate(), 2).create(out)) {
            long announced = stream.frames();
            stream.writeTo(writer);
            writer.commit();
            assertThat(writer.frames()).isEqualTo(announced).isGreaterThan((long) (RATE * (0.07 + 60 / SOUND)));
        }
        double[] frames = new double[2 * 20_000];
        try (AudioReader reader = AudioReader.open(out)) {
            reader.read(frames);
        }
        double[] heard = new double[20_000];
        Arrays.setAll(heard, n -> frames[2 * n + 1] + 1000 * frames[2 * n]);
        Point listener = settings.listener().middle();
        double errorDb = Rig.errorDb(
                heard,
                time -> Rig.pointSignal(near, speaker, listener, t -> burst(t - 0.1), time - 0.01)
                        + Rig.pointSignal(far, speaker, listener, SceneTest::burst, time - 0.01),
                0);
        assertThat(errorDb).isLessThan(-85);
    }

    @Test
    void microphonesHearTheVirtualSourcesOwnWaveform() throws IOException {
        Point source = new Point(1, -3);
        Scene scene = new Scene(List.of(
                new Scene.Track(burstFile(RATE, 1), Source.of(Source.Kind.POINT, Trajectory.still(source)), 0)));
        WfsSettings settings = new WfsSettings(Layout.line(120, 0.1)).listener(Listener.at(new Point(0, 2)));
        List<Point> pair = settings.microphonePair();
        assertThat(pair).as("facing -y, left is +x").containsExactly(new Point(0.15, 2), new Point(-0.15, 2));
        double[] frames = new double[2 * 4000];
        try (SceneStream stream = SceneStream.open(scene, settings, 0, pair)) {
            assertThat(stream.read(frames)).isEqualTo(4000);
        }
        for (int side = 0; side < 2; side++) {
            double distance = pair.get(side).distanceTo(source);
            for (int n = 0; n < 4000; n++) {
                // The prefilter's corners leave about 15 degrees of phase.
                assertThat(frames[2 * n + side] * distance).isCloseTo(burst(n / RATE - distance / SOUND), within(0.35));
            }
        }
    }
}
