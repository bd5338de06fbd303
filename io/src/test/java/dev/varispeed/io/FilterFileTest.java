package dev.varispeed.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.varispeed.Filter;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FilterFileTest {
    private static final Filter TRIANGLE =
            Filter.of(2, new double[] {0.5, 1, 0.5}, 1, new double[][] {{0.5, 1}, {0.5, -1}});
    private static final String TEXT = FilterFile.toJson(TRIANGLE);

    @TempDir
    Path folder;

    private Filter read(String text) throws IOException {
        return FilterFile.read(Files.writeString(folder.resolve("f.json"), text));
    }

    @Test
    void everyBitSurvivesWritingAndReading() throws IOException {
        Random random = new Random(5);
        double[] fir = random.longs()
                .mapToDouble(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .limit(2000)
                .toArray();
        Filter filter = Filter.of(7, fir, 3, new double[][] {{-0.0, Double.MIN_VALUE}, {Double.MAX_VALUE, 0.1}});
        FilterFile.write(folder.resolve("f.json"), filter, false);
        assertThat(FilterFile.read(folder.resolve("f.json"))).isEqualTo(filter);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void unicodeIsReadWithOrWithoutItsMark(String encoding) throws IOException {
        for (String mark : new String[] {"", "\uFEFF"}) {
            Path file = Files.writeString(
                    folder.resolve("f.json"), mark + TEXT.replace("\n", "\r\n"), Charset.forName(encoding));
            assertThat(FilterFile.read(file)).isEqualTo(TRIANGLE);
        }
    }

    @Test
    void aVersionOneFileStillHoldsTheCubicSpline() throws IOException {
        Filter spline = FilterFile.read(Path.of("src/test/resources/dev/varispeed/io/filter-version-1.json"));
        // Midway between samples, the cardinal cubic spline is (10 - 3 sqrt 3) / 8.
        assertThat(spline.valueAt(0.5)).isCloseTo((10 - 3 * Math.sqrt(3)) / 8, within(1e-12));
        assertThat(spline.valueAt(0)).isCloseTo(1, within(1e-12));
    }

    @Test
    void otherKeysAreIgnored() throws IOException {
        assertThat(read(TEXT.replace("{", "{\"note\": {\"fir\": [null]},"))).isEqualTo(TRIANGLE);
    }

    @Test
    void aFileCutAnywhereIsRefused() {
        for (int length = 0; length < TEXT.lastIndexOf('}'); length++) {
            String cut = TEXT.substring(0, length);
            assertThatThrownBy(() -> read(cut))
                    .isInstanceOf(BadFileException.class)
                    .hasMessageContaining("f.json: line ");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    varispeed-filter  | scene                | not a filter file
                    "version": 1      | "version": "one"     | line 3: version must be a whole number
                    "version": 1,     | ''                   | version is missing
                    "oversampling": 2 | "oversampling": 2.5  | line 4: oversampling must be a whole number
                    "oversampling": 2 | "oversampling": 0    | oversampling 0 is outside 1 to 1024
                    "oversampling": 2 | "fir": [1]           | line 5: fir appears twice
                    0.5, 1.0, 0.5     | 0.5, NaN             | line 5: not valid JSON
                    0.5, 1.0, 0.5     | 0.5, "1"             | line 5: fir must be a list of numbers
                    0.5, 1.0, 0.5     | 1e999                | line 5: a coefficient is too large
                    [0.5, -1.0]       | []                   | line 9: each segment must be a list of numbers
                    [0.5, -1.0]       | [0.5]                | segment 1 has 1 coefficients, but segment 0 has 2
                    }                 | } {}                 | line 11: not valid JSON
                    """)
    void damageIsRefusedWithItsCause(String good, String bad, String cause) {
        assertThatThrownBy(() -> read(TEXT.replace(good, bad)))
                .isInstanceOf(BadFileException.class)
                .hasMessageContaining("f.json: " + cause);
    }

    @Test
    void aLaterVersionIsNamedWhateverElseItChanged() {
        assertThatThrownBy(() -> read("{\"fir\": {}, \"format\": \"varispeed-filter\", \"version\": 2}"))
                .hasMessageContaining("format version 2 is unknown");
    }

    @Test
    void deepNestingIsRefused() {
        assertThatThrownBy(() -> read("{\"a\":" + "[".repeat(100_000))).isInstanceOf(BadFileException.class);
    }

    @Test
    void anExistingFileIsKeptUnlessReplacementIsAskedFor() throws IOException {
        Path file = Files.writeString(folder.resolve("f.json"), "mine");
        assertThatThrownBy(() -> FilterFile.write(file, TRIANGLE, false)).hasMessageContaining("already exists");
        assertThat(file).hasContent("mine");
    }
}
