package dev.varispeed.cli.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

class FigureTest {
    private static final double[] RAMP = {0, 1, 10, 100};

    @TempDir
    Path folder;

    private static Spectrogram tone(double hertz, int frames) {
        return new Spectrogram(8000, 256, 0, 4000, 80)
                .add(IntStream.range(0, frames)
                        .mapToDouble(i -> 0.1 * Math.sin(2 * Math.PI * hertz * i / 8000))
                        .toArray());
    }

    @Test
    void drawsAwkwardSeriesAsPng() throws IOException {
        double[] awkward = {Double.NaN, Double.NEGATIVE_INFINITY, -3, -6};
        new Figure()
                .add(new Panel("Log", "Hz", "dB")
                        .logX()
                        .line("same", RAMP, awkward)
                        .guide("same", RAMP, RAMP)
                        .inset(new Panel("", "", "").line("", RAMP, new double[4]), Panel.Corner.TOP_LEFT))
                .add(
                        new Panel("Empty", "x", "y"),
                        new Panel("Map", "x", "y").equalScales().points("", RAMP, RAMP))
                .save(folder.resolve("figure.png"));
        BufferedImage image = ImageIO.read(folder.resolve("figure.png").toFile());
        assertThat(image.getWidth()).isEqualTo(1800);
        assertThat(Arrays.stream(image.getRGB(0, 0, 1800, 560, null, 0, 1800))
                        .filter(rgb -> rgb == 0xff0072b2)
                        .count())
                .isGreaterThan(100);
    }

    @Test
    void namesStayTextInSvg() throws Exception {
        new Figure().add(tone(1000, 4000).panel("<script>&\u0001.wav")).save(folder.resolve("figure.svg"));
        DocumentBuilderFactory parser = DocumentBuilderFactory.newInstance();
        parser.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        Element svg = parser.newDocumentBuilder()
                .parse(folder.resolve("figure.svg").toFile())
                .getDocumentElement();
        assertThat(svg.getAttribute("width")).isEqualTo("900");
        assertThat(svg.getElementsByTagName("script").getLength()).isZero();
        assertThat(svg.getElementsByTagName("image").getLength()).isEqualTo(2);
    }

    @Test
    void aSpectrogramShowsAToneAtItsFrequencyAndLevel() {
        Panel panel = tone(1000, 80_000).panel("");
        BufferedImage image = panel.heatMap.image();
        int brightest = IntStream.range(0, image.getHeight())
                .reduce((a, b) -> image.getRGB(400, a) > image.getRGB(400, b) ? a : b)
                .orElseThrow();
        assertThat(panel.y.max * (1 - (brightest + 0.5) / image.getHeight())).isCloseTo(1000, within(32.0));
        assertThat(panel.heatMap.max).isEqualTo(-20);
        assertThat(panel.x.max).isEqualTo(10);
    }

    @Test
    void thinningALongLineKeepsItsPeak() {
        double[] xs = IntStream.range(0, 200_000).asDoubleStream().toArray();
        double[] ys = new double[xs.length];
        ys[123_457] = 1;
        Panel panel = new Panel("", "", "").xRange(0, xs.length).yRange(0, 1).line("", xs, ys);
        assertThat(panel.series.get(0).visibleOn(panel.x, panel.y).ys)
                .hasSizeLessThan(8001)
                .contains(1);
    }
}
