package dev.varispeed.cli.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.varispeed.Filter;
import dev.varispeed.Resampler;
import dev.varispeed.cli.Cli;
import dev.varispeed.design.Response;
import dev.varispeed.io.FilterFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DesignTest {
    @TempDir
    Path folder;

    private Path file() {
        return folder.resolve("f.json");
    }

    private Cli design(String arguments) {
        return Cli.run(Stream.of(("design " + arguments).split(" "), new Object[] {"--out", file()})
                .flatMap(Arrays::stream)
                .toArray());
    }

    @ParameterizedTest
    @CsvSource({
        "farrow --order 4 --taps 14 --band 0.6 --norm l2 --weight 2, 65",
        "farrow --order 3 --taps 12 --segments 2 --band 0.6 --interpolating --continuous, 55",
        "oversampled --kernel omoms --factor 2 --taps 30 --band 0.6 --non-uniform, 55",
        "oversampled --kernel lagrange --conventional --taps 48 --band 0.6, 60",
        "lagrange --order 9, 70",
        "spline --kernel omoms --order 5, 85",
        "optimal --criterion ls --extracted-window --prefilter 0.6, 55",
        "offset-window --window raised-cosine --cutoff 0.9, 50",
        "polyphase --taps 16 --band 0.6 --ripple 0.001, 80",
        "sinc --zero-crossings 8 --samples-per-crossing 64, 70"
    })
    void eachDesignResamplesAToneWithTheErrorThatItsResponsePredicts(String arguments, double leastDb)
            throws IOException {
        design(arguments).succeeds();
        Filter filter = FilterFile.read(file());
        double[] tone = IntStream.range(0, 3000)
                .mapToDouble(n -> Math.sin(0.31 * Math.PI * n))
                .toArray();
        double[] output = Resampler.builder(1, Math.PI).filter(filter).build().processAll(tone);
        double errorDb = 10
                * Math.log10(2
                        * IntStream.range(500, 8500)
                                .mapToDouble(m -> Math.pow(output[m] - Math.sin(0.31 * m), 2))
                                .average()
                                .orElseThrow());
        assertThat(errorDb).isLessThan(-leastDb).isCloseTo(Response.of(filter).totalErrorDb(0.31), within(0.1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        farrow --band 1.5                                  | band 1.5 is outside
        farrow --taps 100000                               | taps 100000 is outside
        farrow --weight 2 --ripple 1                       | only one of
        farrow --stopband 0.5                              | stopband start 0.5
        farrow --taps 4 --band 0.95 --passband-error 1e-7  | leaves no stopband
        oversampled --kernel joint --conventional          | cannot be designed separately
        optimal --taps 300                                 | double precision
        optimal --prefilter 0.9                            | cannot stop at 0.8
        offset-window --cutoff 0.1                         | leaves no passband
        offset-window --window hann                        | 'hann' is not
        cheapest --band 0.999 --attenuation 160            | no structure reaches
        """)
    void anImpossibleDesignSaysWhyAndWritesNothing(String arguments, String cause) {
        design(arguments).fails(2, cause);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void anOrderThatSpoilsAFitIsPointedOut() {
        assertThat(design("optimal --order 2").succeeds().err()).contains("order 2 costs this design");
        assertThat(design("polyphase --taps 16 --band 0.7 --order 3 --force")
                        .succeeds()
                        .err())
                .contains("order 3 costs this design");
        assertThat(design("optimal --force").succeeds().err()).isEmpty();
    }

    @Test
    void anExistingFileIsReplacedOnlyByForce() throws IOException {
        Files.writeString(file(), "mine");
        design("lagrange").fails(1, "already exists");
        assertThat(file()).hasContent("mine");
    }

    @Test
    void manyReadersChangeWhichDesignIsCheapestAndItsArgumentsRebuildIt() throws IOException {
        String alone = cheapest(1);
        String shared = cheapest(1000);
        assertThat(alone).startsWith("oversampled");
        assertThat(shared).isNotEqualTo(alone);
        Filter saved = FilterFile.read(file());
        design(shared + " --band 0.6 --force").succeeds();
        assertThat(FilterFile.read(file())).isEqualTo(saved);
    }

    private String cheapest(int readers) {
        JsonArray candidates = design("cheapest --band 0.6 --attenuation 60 --force --json --readers " + readers)
                .succeeds()
                .json()
                .getAsJsonArray("candidates");
        return candidates.get(0).getAsJsonObject().get("design").getAsString();
    }

    @Test
    void aFewPublishedFiguresAreReproduced() {
        JsonArray rows = Cli.run("design", "reproduce", "--only", "4.3.4", "--json")
                .succeeds()
                .json()
                .getAsJsonArray("rows");
        assertThat(rows).hasSize(3).allSatisfy(row -> assertThat(marginDb(row)).isBetween(-0.1, 0.1));
    }

    @Test
    @Tag("slow")
    void everyPublishedFigureIsReproducedOrOutOfAnyFiltersReach() {
        for (JsonElement element :
                Cli.run("design", "reproduce", "--json").succeeds().json().getAsJsonArray("rows")) {
            JsonObject row = element.getAsJsonObject();
            double published = row.get("published").getAsDouble();
            if (row.get("marginDb").isJsonNull()) {
                assertThat(row.get("computed").getAsDouble()).as("%s", row).isCloseTo(published, within(0.02));
            } else {
                // Blok's 116 dB is a sum of two rounded figures, and 0.4 dB past the optimum for its length.
                assertThat(marginDb(row)).as("%s", row).isGreaterThan(published == 116 ? -0.7 : -0.5);
            }
        }
    }

    private static double marginDb(JsonElement row) {
        return row.getAsJsonObject().get("marginDb").getAsDouble();
    }
}
