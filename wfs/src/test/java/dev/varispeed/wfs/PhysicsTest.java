package dev.varispeed.wfs;

import static dev.varispeed.wfs.Rig.RATE;
import static dev.varispeed.wfs.Rig.SOUND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The field that the rendered signals add up to, against the virtual source's own. */
class PhysicsTest {
    /** 40 m long, and free of aliasing up to 858 Hz. */
    private static final Layout LONG = Layout.line(200, 0.2);

    private static final Point LISTENER = new Point(0.4, 3);

    private static double[][] drive(Listener listener, Source source, double hertz) {
        return Rig.render(new WfsSettings(LONG).listener(listener), source, Rig.tone(hertz), 0.22);
    }

    @ParameterizedTest
    @ValueSource(doubles = {100, 140, 200, 300, 450, 650, 850})
    void pointSourcesAndPlaneWavesArriveWithinOneDecibel(double hertz) {
        double[][] point = drive(Listener.at(LISTENER), Rig.still(Source.Kind.POINT, -1, -2.5), hertz);
        double pointError = Rig.amplitudeAt(LONG, point, hertz, LISTENER) * LISTENER.distanceTo(new Point(-1, -2.5));
        assertThat(Rig.decibels(pointError)).isCloseTo(0, within(1.0));

        // The driving function is for monopoles of 1 / (4 pi r).
        double[][] plane = drive(Listener.at(LISTENER), Rig.still(Source.Kind.PLANE, -1, -3), hertz);
        assertThat(Rig.decibels(Rig.amplitudeAt(LONG, plane, hertz, LISTENER) / (4 * Math.PI)))
                .isCloseTo(0, within(1.0));
    }

    @Test
    void aListeningLineHasTheRightLevelAllAlongIt() {
        Listener line = new Listener(new Point(-1, 3), new Point(1, 3));
        double[][] point = drive(line, Rig.still(Source.Kind.POINT, 0, -2), 500);
        double[][] plane = drive(line, Rig.still(Source.Kind.PLANE, 1, -2), 500);
        double[][] focus = drive(line, Rig.still(Source.Kind.FOCUSED, 0, 1), 500);
        for (double x = -6; x <= 6; x += 3) {
            Point place = new Point(x, 3);
            assertThat(Rig.decibels(Rig.amplitudeAt(LONG, point, 500, place) * Math.hypot(x, 5)))
                    .isCloseTo(0, within(0.5));
            assertThat(Rig.decibels(Rig.amplitudeAt(LONG, plane, 500, place) / (4 * Math.PI)))
                    .isCloseTo(0, within(0.5));
        }
        assertThat(Rig.decibels(Rig.amplitudeAt(LONG, focus, 500, new Point(1, 3)) * Math.hypot(1, 2)))
                .isCloseTo(0, within(1.0));
    }

    @Test
    void aFocusedSourcePeaksAtItsFocusAndSpreadsLikeAPointFromThere() {
        Point focus = new Point(0.3, 1.2);
        double[][] out = drive(Listener.at(LISTENER), Rig.still(Source.Kind.FOCUSED, focus.x(), focus.y()), 700);
        double atFocus = Rig.amplitudeAt(LONG, out, 700, focus);
        for (double radius : new double[] {0.12, 0.3, 0.8}) {
            for (double angle = 0; angle < 6; angle += Math.PI / 4) {
                Point near = new Point(focus.x() + radius * Math.cos(angle), focus.y() + radius * Math.sin(angle));
                assertThat(Rig.amplitudeAt(LONG, out, 700, near)).isLessThan(atFocus);
            }
        }
        assertThat(Rig.decibels(Rig.amplitudeAt(LONG, out, 700, LISTENER) * LISTENER.distanceTo(focus)))
                .isCloseTo(0, within(1.0));
    }

    @ParameterizedTest
    @CsvSource({"0.2, 120", "0.2, 200", "0.2, 400", "0.2, 800", "0.05, 150", "0.05, 1000", "0.05, 3000"})
    void aFocusHasThePhaseOfAPointSourceInItsPlace(double spacing, double hertz) {
        Layout layout = Layout.line((int) (20 / spacing), spacing);
        Point focus = new Point(0.3, 2);
        Point listener = new Point(0.4, 6);
        WfsSettings settings = new WfsSettings(layout).listener(Listener.at(listener));
        Source source = Rig.still(Source.Kind.FOCUSED, focus.x(), focus.y());
        double[][] out = Rig.render(settings, source, Rig.tone(hertz), 0.16);
        double[] phasor = Rig.phasorAt(layout, out, hertz, listener);
        double lag = 2 * Math.PI * hertz * listener.distanceTo(focus) / SOUND;
        assertThat(Math.toDegrees(Math.IEEEremainder(Math.atan2(phasor[1], phasor[0]) + lag, 2 * Math.PI)))
                .isCloseTo(0, within(15.0));
        WaveField drawn = settings.field(List.of(source), 0, hertz);
        assertThat(drawn.pressureAt(listener.x(), listener.y()) * listener.distanceTo(focus))
                .isCloseTo(Math.cos(lag), within(0.25));
    }

    static Stream<Arguments> arrays() {
        return Stream.of(100.0, 300.0, 700.0)
                .flatMap(hertz -> Stream.of(
                        Arguments.of(
                                "through a loudspeaker", Layout.line(61, 0.2), new Point(0, 0), new Point(0, 3), hertz),
                        Arguments.of("between two", Layout.line(61, 0.2), new Point(0.1, 0), new Point(0, 3), hertz),
                        Arguments.of(
                                "off to one side", Layout.line(61, 0.2), new Point(1.5, 0), new Point(0, 3), hertz),
                        Arguments.of("a ring", Layout.circle(80, 2.5), new Point(0.1, -2.5), new Point(0, 0), hertz)));
    }

    @ParameterizedTest(name = "{0}, {4} Hz")
    @MethodSource("arrays")
    void aSourceThatCrossesTheArrayKeepsItsLevelWithinThreeDecibels(
            String name, Layout layout, Point crossing, Point listener, double hertz) {
        Trajectory path = Rig.path(0.1, crossing.x(), crossing.y() - 0.8, 1.3, crossing.x(), crossing.y() + 0.8);
        WfsSettings settings = new WfsSettings(layout).listener(Listener.at(listener));
        double[][] out = Rig.render(settings, Source.of(Source.Kind.POINT, path), Rig.tone(hertz), 1.3);
        for (int end = 4800; end < out[0].length; end += 480) {
            double[] phasor = Rig.phasorAt(layout, out, hertz, listener, end - 960, end);
            double distance = path.at((end - 480) / RATE).distanceTo(listener);
            assertThat(Rig.decibels(Math.hypot(phasor[0], phasor[1]) * distance))
                    .as("at %s", path.at((end - 480) / RATE))
                    .isCloseTo(0, within(3.0));
        }
    }

    @Test
    void aSetupsWeightsAndDelaysReachTheField(@TempDir Path folder) throws IOException {
        String rest = "><position x='%s' y='0'/><orientation azimuth='90'/></loudspeaker>";
        String text = "<asdf><reproduction_setup><skip/><loudspeaker %s" + rest + "<loudspeaker %s" + rest
                + "</reproduction_setup></asdf>";
        Layout plain = Layout.read(Files.writeString(folder.resolve("a.asd"), text.formatted("", -0.1, "", 0.1)));
        Layout set = Layout.read(Files.writeString(
                folder.resolve("b.asd"), text.formatted("weight='0.5'", -0.1, "weight='2' delay='0.02125'", 0.1)));
        Source source = Rig.still(Source.Kind.POINT, 0, -2);
        Point ahead = new Point(0, 1);
        double both =
                Rig.amplitudeAt(plain, Rig.render(new WfsSettings(plain), source, Rig.tone(400), 0.2), 400, ahead);
        double heard = Rig.amplitudeAt(set, Rig.render(new WfsSettings(set), source, Rig.tone(400), 0.2), 400, ahead);
        // The delay is eight and a half periods, so the two are opposed: (2 - 0.5) / (1 + 1).
        assertThat(heard / both).isCloseTo(0.75, within(1e-4));
        assertThat(new WfsSettings(set).field(List.of(source), 0, 400).amplitudeAt(0, 1)
                        / new WfsSettings(plain).field(List.of(source), 0, 400).amplitudeAt(0, 1))
                .isCloseTo(0.75, within(1e-9));
    }

    @Test
    void theDrawnFieldIsTheRenderedOne() {
        Layout ring = Layout.circle(48, 1.5);
        WfsSettings settings = new WfsSettings(ring);
        for (Source source : List.of(Rig.still(Source.Kind.POINT, 1, 3), Rig.still(Source.Kind.POINT, 0.6, 0.5))) {
            double rendered =
                    Rig.amplitudeAt(ring, Rig.render(settings, source, Rig.tone(400), 0.2), 400, new Point(0, 0));
            double drawn = settings.field(List.of(source), 0, 400).amplitudeAt(0, 0);
            assertThat(Rig.decibels(drawn / rendered)).isCloseTo(0, within(0.3));
        }
    }

    @Test
    void aFlyByHasTheTextbookDopplerShift() {
        double speed = 30;
        Trajectory path = Rig.path(0, -15, -4, 1, 15, -4);
        double[][] out = Rig.render(
                new WfsSettings(LONG).listener(Listener.at(LISTENER)),
                Source.of(Source.Kind.POINT, path),
                Rig.tone(500),
                0.95);
        for (double heardAt : new double[] {0.2, 0.53, 0.85}) {
            Point from = path.at(Rig.emission(path, LISTENER, heardAt, 1));
            double approach = speed * (LISTENER.x() - from.x()) / from.distanceTo(LISTENER);
            assertThat(frequencyAround(heardAt, time -> pressure(out, time)))
                    .isCloseTo(500 * SOUND / (SOUND - approach), within(1.0));
        }
    }

    private static double pressure(double[][] channels, double seconds) {
        double sum = 0;
        for (Loudspeaker speaker : LONG.loudspeakers()) {
            double distance = speaker.position().distanceTo(LISTENER);
            double frame = (seconds - distance / SOUND) * RATE;
            double[] channel = channels[speaker.channel()];
            int whole = (int) frame;
            sum += (channel[whole] + (frame - whole) * (channel[whole + 1] - channel[whole])) / distance;
        }
        return sum;
    }

    /** From the first and last rising zero crossings within 20 ms either side. */
    private static double frequencyAround(double seconds, DoubleUnaryOperator signal) {
        double first = 0;
        double last = 0;
        int cycles = -1;
        for (double time = seconds - 0.02; time < seconds + 0.02; time += 1 / RATE) {
            double before = signal.applyAsDouble(time);
            double after = signal.applyAsDouble(time + 1 / RATE);
            if (before < 0 && after >= 0) {
                last = time + before / (before - after) / RATE;
                first = ++cycles == 0 ? last : first;
            }
        }
        return cycles / (last - first);
    }

    static Stream<Arguments> crossings() {
        Layout line = Layout.line(17, 0.2);
        Layout room = Layout.rectangle(10, 8, 0.2);
        return Stream.of(0.0, 0.3)
                .flatMap(taper -> Stream.of(
                        Arguments.of("through a loudspeaker", line, Rig.path(0, 0, -1, 1, 0, 1), taper),
                        Arguments.of("between two", line, Rig.path(0, 0.1, 1, 1, 0.1, -1), taper),
                        Arguments.of("along the line", line, Rig.path(0, -1, 0, 1, 1, 0), taper),
                        Arguments.of("over the listener", Layout.circle(32, 1), Rig.path(0, -1.5, 0, 1, 1.5, 0), taper),
                        Arguments.of("in at a corner", room, Rig.path(0, 2, 1.6, 1, 0.2, 0.16), taper),
                        Arguments.of("round a corner", room, Rig.path(0, 0, 2.5, 1, 2.5, 0), taper)));
    }

    @ParameterizedTest(name = "{0}, taper {3}")
    @MethodSource("crossings")
    void aSourceThatCrossesTheArrayDoesNotClick(String name, Layout layout, Trajectory path, double taper) {
        // With a constant for a signal, each channel is its own gain.
        double[][] gains = Rig.render(Rig.bare(layout).taper(taper), Source.of(Source.Kind.POINT, path), time -> 1, 1);
        double loudest = Arrays.stream(gains).mapToDouble(Rig::peak).max().orElseThrow();
        double steepest = 0;
        for (double[] gain : gains) {
            for (int n = 1000; n < gain.length; n++) {
                steepest = Math.max(steepest, Math.abs(gain[n] - gain[n - 1]));
            }
        }
        assertThat(loudest).isLessThan(1);
        assertThat(steepest / loudest).as("no fade is quicker than 10 ms").isLessThan(100 / RATE);
    }

    @ParameterizedTest(name = "{0}, taper {3}")
    @MethodSource("crossings")
    void aSourceThatCrossesTheArrayDoesNotDropOut(String name, Layout layout, Trajectory path, double taper) {
        Point listener = layout.listeningPoint();
        WfsSettings settings = Rig.bare(layout).taper(taper);
        for (double time = 0; time <= 1; time += 0.005) {
            double heard = settings.field(List.of(Source.of(Source.Kind.POINT, path)), time, 300)
                    .amplitudeAt(listener.x(), listener.y());
            double distance = path.at(time).distanceTo(listener);
            assertThat(Rig.decibels(heard * distance)).as("at %s s", time).isLessThan(9);
            // A focus is half a wavelength wide, so its level stops rising near the listener.
            assertThat(Rig.decibels(heard * Math.max(0.5, distance)))
                    .as("at %s s", time)
                    .isGreaterThan(-12);
        }
    }

    @Test
    void theTaperIsATukeyWindowOverTheOneWallThatSounds() {
        Layout room = Layout.rectangle(20, 12, 0.2);
        List<Source> source = List.of(Rig.still(Source.Kind.POINT, 0.5, -4));
        WaveField plain = Rig.bare(room).field(source, 0, 500);
        WaveField tapered = Rig.bare(room).taper(0.5).field(source, 0, 500);
        for (int i = 0; i < 20; i++) {
            double fromEnd = (Math.min(i, 19 - i) + 0.5) / 20;
            double tukey = fromEnd < 0.25 ? (1 - Math.cos(Math.PI * fromEnd / 0.25)) / 2 : 1;
            assertThat(tapered.driveOf(i) / plain.driveOf(i)).isCloseTo(tukey, within(1e-6));
        }
        for (int i = 20; i < 64; i++) {
            assertThat(tapered.driveOf(i)).isZero();
        }
    }
}
