package dev.varispeed.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.varispeed.SpeedCurve;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CurveFileTest {
    private static final String CLEAN = "time,speed\n0,1\n0.25,1.05\n0.5,0.97\n";
    private static final SpeedCurve CURVE = SpeedCurve.of(new double[] {0, 0.25, 0.5}, new double[] {1, 1.05, 0.97});

    @TempDir
    Path folder;

    private static SpeedCurve read(byte[] content) throws IOException {
        Path file = Files.createTempFile("curve", ".csv");
        try {
            return CurveFile.read(Files.write(file, content));
        } finally {
            Files.delete(file);
        }
    }

    private static SpeedCurve read(String content) throws IOException {
        return read(content.getBytes(UTF_8));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                CLEAN,
                "time,speed\r0,1\r0.25,1.05\r0.5,0.97",
                "TIME;SPEED\r\n0;1\r\n0,25;1,05\r\n0,5;0,97\r\n\u001a",
                "sep=;\ntime;speed;\n0;1;\n0,250;1,050;\n;;\n0,500;0,970;\n",
                "\"time\",\"speed\"\n\"0\",\"1\"\n\"0,25\", \"1,05\"\n\"0,5\",\"0,97\"\n",
                "Reel 7, side \"A\n\nTime (s), Speed\n0, 1\n\n0.25, 1.05\n0.5, 0.97\n,\n",
                "Time and speed\ntime speed\n0 1\n0.25 1.05\n0.5 0.97\n",
                "0 1\n0.25   1.05\n 0.5\t0.97",
                "Reel 7\n0 1\n0,25 1,05\n0,5 0,97\n",
                "Reel 7\n0,1\n0.25,1.05\n# a splice\n0.5,0.97\n",
                "time\t\tspeed\n0\t\t1\n0.25\t\t1.05\n0.5\t\t0.97\n",
                "# speed,time\n1e0,0\n1.05,2.5E-1\n+.97,0.5\n",
                ",note,speed,time\n1,\"two\nlines\",1,0\n2,,1.05,0.25\n3,end,0.97,0.5\n",
                "time_ms|Speed %\n0|100\n250|105\n500|97\n",
                "Time [ms]  Speed (%)\n0 100\n250 105\n500 97\n",
                "time in ms,speed\n0,100%\n250,105 %\n0.5 s,97%\n",
                "ms,%\n0,100\n250,105\n500,97\n",
                "time,speed,position\n0,1\n0.25,1.05,\n0.5,\u00a00.97\n"
            })
    void readsTheSameHoweverItWasSaved(String content) throws IOException {
        assertThat(read(content)).isEqualTo(CURVE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void readsEveryEncodingWithAByteOrderMark(String charset) throws IOException {
        assertThat(read(("\uFEFF" + CLEAN).getBytes(Charset.forName(charset)))).isEqualTo(CURVE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16LE", "UTF-16BE", "windows-1252", "IBM437"})
    void readsUnmarkedEncodings(String charset) throws IOException {
        assertThat(read(("Étude\n" + CLEAN).getBytes(Charset.forName(charset)))).isEqualTo(CURVE);
    }

    @Test
    void convertsCentsAndSemitones() throws IOException {
        assertThat(read("time,cents\n0,1200\n").rowSpeed(0)).isEqualTo(2);
        assertThat(read("time,speed (semitones)\n0,−7\n").rowSpeed(0)).isCloseTo(0.667420, within(1e-6));
    }

    @Test
    void readsGroupedThousandsWhereBothMarksShow() throws IOException {
        assertThat(read("time;speed\n1.200,5;1\n").rowTime(0)).isEqualTo(1200.5);
        assertThat(read("time,speed\n\"1,200.5\",1\n").rowTime(0)).isEqualTo(1200.5);
    }

    static Stream<Arguments> wrongFiles() {
        return Stream.of(
                Arguments.of("time,speed\n0,1\n0.25,0\n", "line 3: speed 0 is outside"),
                Arguments.of("time,speed\n0,1\n0.25,257\n", "line 3: speed 257 is outside"),
                Arguments.of("time,speed\n0,1\n0.25,NaN\n", "line 3: speed \"NaN\" is not a number"),
                Arguments.of("time,speed\n0,1\n0.25,1f\n", "line 3: speed \"1f\" is not a number"),
                Arguments.of("time,speed\n0,1\n1e999,1\n", "line 3: time \"1e999\" is not a number"),
                Arguments.of("time,speed\n0,1\n1e10,1\n", "line 3: times and positions must be"),
                Arguments.of("Title\r\n\r\ntime,speed\r\n0,1\r\n\r\n-1,1\r\n", "line 6: time -1 s runs back"),
                Arguments.of("time,speed\n0,fast\n1,1\n", "line 2: speed \"fast\""),
                Arguments.of("0,fast\n1,1\n", "line 1: speed \"fast\""),
                Arguments.of("O,1\n1,1\n", "line 1: time \"O\""),
                Arguments.of("time,speed\n0,1\n1\n", "line 3: speed is missing"),
                Arguments.of("time,speed\n0,1\n1,1,05\n", "line 3: 3 values"),
                Arguments.of("0,1\n1,1,05\n", "line 2: 3 values"),
                Arguments.of("time (ms)\tspeed\n0\t1\n1,500\t1\n", "line 3: time \"1,500\" may or may not"),
                Arguments.of("time (ms);speed\n0;0,97\n1.500;1\n", "line 3: time \"1.500\" may or may not"),
                Arguments.of("ms;%\n0;100\n1.500;105\n", "line 3: time \"1.500\" may or may not"),
                Arguments.of("time,speed\n#N/A,1\n1,1\n", "line 2: time \"#N/A\""),
                Arguments.of("#DIV/0!;1\n1;1\n", "line 1: time \"#DIV/0!\""),
                Arguments.of("0\t1\n####\t1\n", "line 2: time \"####\""),
                Arguments.of("time (frames),speed\n0,1\n", "line 1: \"frames\" is not a unit of time"),
                Arguments.of("time,speed,speed\n0,1,1\n", "line 1: two columns are named speed"),
                Arguments.of("time,pitch\n0,1\n", "line 1: no column is named speed"),
                Arguments.of("Tempo;Zeit\n1;0\n", "line 1: no column is named time"),
                Arguments.of("time,speed,note\n0,1,\"open\n1,2,\n", "line 2: a quote is not closed"),
                Arguments.of("time,speed\n", "no rows"),
                Arguments.of("", "no rows"),
                Arguments.of("PK\u0003\u0004", "save the sheet as CSV"),
                Arguments.of("RIFF\0\0\0\0WAVE", "not a text file"));
    }

    @ParameterizedTest
    @MethodSource("wrongFiles")
    void namesTheFileTheLineAndTheCause(String content, String message) {
        assertThatThrownBy(() -> read(content))
                .isInstanceOf(BadFileException.class)
                .hasMessageContaining(".csv")
                .hasMessageContaining(message);
    }

    @Test
    void readsTheVersionOneSample() throws Exception {
        assertThat(CurveFile.read(Path.of(getClass().getResource("curve-v1.csv").toURI())))
                .isEqualTo(SpeedCurve.of(
                        new double[] {0, 1e-4, 2, 2, 3.5},
                        new double[] {1, 1.0000125, 0.98, 1.5, 1.5},
                        new double[] {-0.25, Double.NaN, Double.NaN, 2.75, Double.NaN}));
    }

    @Test
    void refusesToSaveAnInverseAndKeepsTheOldFile() throws IOException {
        Path file = Files.writeString(folder.resolve("curve.csv"), CLEAN);
        assertThatThrownBy(() -> CurveFile.write(file, CURVE.inverse())).isInstanceOf(IllegalArgumentException.class);
        assertThat(file).hasContent(CLEAN);
        assertThat(folder.toFile().list()).containsExactly("curve.csv");
    }

    @Property(seed = "41", tries = 12)
    void savesEveryBit(@ForAll long seed, @ForAll @IntRange(min = 1, max = 20_000) int rows) throws IOException {
        Random random = new Random(seed);
        double[] times = random.doubles(rows, -10, 5000).sorted().toArray();
        double[] speeds = random.doubles(rows, -8, 8).map(x -> Math.pow(2, x)).toArray();
        double[] positions =
                random.doubles(rows).map(x -> x < 1e-4 ? x : Double.NaN).toArray();
        SpeedCurve curve = SpeedCurve.of(times, speeds, positions);
        Path file = Files.createTempFile("curve", ".csv");
        try {
            CurveFile.write(file, curve);
            assertThat(CurveFile.read(file)).isEqualTo(curve);
        } finally {
            Files.delete(file);
        }
    }

    @Property(seed = "42", tries = 400)
    void aDamagedFileIsReadOrRefusedInOneLine(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] content = "Title\n\"Time (ms)\";speed;position\n0;1;\n250;1,05;3\n500;0,97;\n".getBytes(ISO_8859_1);
        byte[] troublesome = "\",;\t \n\r#.e-(%\0\u00ff".getBytes(ISO_8859_1);
        for (int changes = 1 + random.nextInt(8); changes > 0; changes--) {
            content[random.nextInt(content.length)] =
                    random.nextBoolean() ? troublesome[random.nextInt(troublesome.length)] : (byte) random.nextInt();
        }
        try {
            assertThat(read(content).rowCount()).isPositive();
        } catch (BadFileException refusal) {
            assertThat(refusal.getMessage()).hasLineCount(1);
        }
    }
}
