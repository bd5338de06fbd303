package dev.varispeed.cli.analyze;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import dev.varispeed.Filter;
import dev.varispeed.cli.Cli;
import dev.varispeed.design.Filters;
import dev.varispeed.io.FilterFile;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnalyzeTest {
    @TempDir
    Path folder;

    private Path saved(String name, Filter filter) throws IOException {
        FilterFile.write(folder.resolve(name), filter, false);
        return folder.resolve(name);
    }

    private static JsonObject first(Cli run) {
        return run.succeeds().json().getAsJsonArray("filters").get(0).getAsJsonObject();
    }

    @Test
    void linearInterpolationHasTheFiguresOfASquaredSinc() throws IOException {
        JsonObject report = first(Cli.run("analyze", saved("f.json", Filters.lagrange(1)), "--band", 0.5, "--json"));
        assertThat(report.get("passbandError").getAsDouble()).isCloseTo(1 - 8 / (Math.PI * Math.PI), within(1e-12));
        assertThat(report.get("attenuationDb").getAsDouble())
                .isCloseTo(-20 * Math.log10(8 / (9 * Math.PI * Math.PI)), within(1e-9));
        assertThat(report.get("latency").getAsDouble()).isEqualTo(1);
    }

    @Test
    void aPresetIsMeasuredOverItsPromisedBands() {
        JsonObject report = first(Cli.run("analyze", "--quality", "0.6:70", "--json"));
        assertThat(report.get("band").getAsDouble()).isEqualTo(0.6);
        assertThat(report.get("attenuationDb").getAsDouble()).isBetween(70.0, 100.0);
    }

    @Test
    void eachFilterAddsASpectrogramAndItsNameStaysText() throws IOException {
        Path one = saved("one.json", Filters.lagrange(3));
        Path other = saved("<b>&.json", Filters.bSpline(3, 1e-4));
        Cli.run("analyze", one, "--plot", folder.resolve("p.png")).succeeds();
        Cli.run("analyze", one, other, "--plot", folder.resolve("p.svg")).succeeds();
        BufferedImage image = ImageIO.read(folder.resolve("p.png").toFile());
        assertThat(Files.readString(folder.resolve("p.svg")))
                .contains("height=\"" + (image.getHeight() / 2 + 280) + "\"")
                .doesNotContain("<b>");
    }

    @Test
    void badInputGetsOneLine() throws IOException {
        Path cut = Files.writeString(folder.resolve("cut.json"), "{\n\"format\": ");
        Cli.run("analyze", cut).fails(1, "cut.json: line 2", "ends before");
        Cli.run("analyze", folder.resolve("none.json")).fails(1, "none.json: no such file");
        Cli.run("analyze", "--band", 2).fails(2, "--band");
        Path huge = saved("huge.json", Filter.of(2, new double[5000], 4096, new double[][] {{1}}));
        Cli.run("analyze", huge).fails(1, "huge.json", "too large");
    }
}
