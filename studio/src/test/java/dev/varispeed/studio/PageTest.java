package dev.varispeed.studio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.varispeed.SpeedCurve;
import dev.varispeed.io.AudioReader;
import dev.varispeed.io.CurveFile;
import dev.varispeed.io.Metadata;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** The page in a real browser, by mouse and keyboard. */
@Tag("slow")
class PageTest {
    private static final String NAME = "<b>it's \"a\" tone&amp;.wav";

    /** Notes each piece that the page hands to the sound card, and the request that it came from. */
    private static final String EAVESDROP = """
            window.asked = [];
            window.played = [];
            const { start } = AudioBufferSourceNode.prototype;
            const ask = window.fetch;
            let arrived;
            window.fetch = async (address, options) => {
              if (!address.startsWith('api/audio')) {
                return ask(address, options);
              }
              const query = new URLSearchParams(address.split('?')[1]);
              const [from, to] = ['from', 'to'].map((name) => Number(query.get(name)));
              const piece = { from, to, corrected: query.get('corrected') === 'true' };
              asked.push(piece);
              const response = await ask(address, options);
              const bytes = await response.arrayBuffer();
              response.arrayBuffer = async () => {
                arrived = piece;
                return bytes;
              };
              return response;
            };
            AudioBufferSourceNode.prototype.start = function (...times) {
              window.context = this.context;
              played.push(Object.assign(arrived, { samples: this.buffer.getChannelData(0) }));
              start.apply(this, times);
            };
            """;

    private static Chromium page;

    @TempDir
    Path folder;

    private Path input;
    private Studio studio;

    @BeforeAll
    static void startBrowser() {
        page = new Chromium();
    }

    @AfterAll
    static void stopBrowser() {
        page.close();
    }

    @BeforeEach
    void open() throws IOException {
        input = WornTone.write(folder.resolve(NAME));
        studio = Studio.start(input, null, null, 0);
        page.resize(1366, 700);
        page.open(studio.address());
    }

    @AfterEach
    void stop() throws IOException {
        studio.close();
    }

    /** How far down the spectrogram the brightest line is, at its middle. */
    private static double brightestLine() {
        return ((Number) page.script("""
                        const canvas = document.getElementById('spectrogram');
                        const { data } = canvas.getContext('2d').getImageData(canvas.width / 2, 0, 1, canvas.height);
                        const greens = data.filter((_, i) => i % 4 === 1);
                        return greens.indexOf(Math.max(...greens)) / canvas.height;
                        """)).doubleValue();
    }

    private static List<Map<String, Object>> played() {
        return page.list("return played.map(({ from, to, corrected }) => ({ from, to, corrected }))");
    }

    /** The wow in the next half second to be played that is of this kind, and clear of the recording's ends. */
    private static double hear(boolean corrected) {
        String piece =
                "asked.slice(" + page.script("return asked.length") + ").find((p) => p.samples && p.corrected === "
                        + corrected + " && p.to - p.from > 0.45 && p.from > 0.2 && p.to < 7.8)";
        page.await("sound", () -> (Boolean) page.script("return !!" + piece));
        List<Number> heard = page.list("return [..." + piece + ".samples]");
        float[] samples = new float[heard.size()];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = heard.get(i).floatValue();
        }
        return WornTone.wowCents(samples);
    }

    private SpeedCurve save(String name) throws IOException {
        page.press(Keys.CONTROL, "s");
        page.type("curve-name", name);
        page.awaitNotice(name);
        return CurveFile.read(folder.resolve(name));
    }

    private static double cents(SpeedCurve curve, double seconds) {
        return 1200 * Math.log(curve.speedAt(seconds)) / Math.log(2);
    }

    @Test
    void aSoloToneThatTheSearchLeavesAloneIsTracedHeardAndExported() throws IOException {
        page.element("find-start").click();
        page.awaitNotice("The curve is unchanged");
        assertThat(page.steps()).isEmpty();

        page.script("document.querySelector('.notice button').click()");
        page.press("t");
        double line = brightestLine();
        page.drag("spectrogram", 0.058, line + 0.012, 0.3, line - 0.01, 0.7, line + 0.008, 0.995, line - 0.012);
        page.awaitSteps(1);
        assertThat(page.steps().get(0)).matches("Traced at 88\\d\\.\\d Hz");

        page.script(EAVESDROP);
        page.press("l", Keys.SPACE);
        // The steadiest half second of the damaged tone has 1.4 cents.
        assertThat(hear(true)).isLessThan(0.5);
        page.press("c");
        assertThat(hear(false)).isGreaterThan(1);
        page.press("c");
        page.press(Keys.CONTROL, "z");
        page.awaitSteps(0);
        assertThat(hear(true)).as("after undo").isGreaterThan(1);
        page.press(Keys.CONTROL, "y");
        page.awaitSteps(1);
        assertThat(hear(true)).as("after redo").isLessThan(0.5);
        page.press(Keys.SPACE);
        assertThat(page.element("play").getAccessibleName()).isEqualTo("Play");

        page.element("export").click();
        page.awaitText("command", "--undo");
        assertThat(page.text("command")).startsWith("varispeed warp '" + folder + "/<b>it'\\''s \"a\" tone&amp;.wav' ");
        page.type("audio-name", "fixed.flac");
        page.awaitNotice("Wrote “fixed.flac”");
        Path fixed = folder.resolve("fixed.flac");
        assertThat(WornTone.wowCents(WornTone.read(fixed))).isLessThan(WornTone.wowCents(WornTone.read(input)) / 5);
        try (AudioReader reader = AudioReader.open(fixed)) {
            assertThat(reader.info().metadata().tags()).contains(new Metadata.Tag("TITLE", WornTone.TITLE));
        }
        assertThat(page.text("save-state")).isEqualTo("Curve saved");
    }

    @Test
    void aLoopRepeatsTheSelectionAndASwitchKeepsThePlace() {
        page.type("selection-from", "2");
        page.type("selection-to", "0:03,5");
        page.script(EAVESDROP);
        page.element("loop").click();
        page.press(Keys.SPACE);
        page.await("a second round", () -> played().size() > 5);
        assertThat(played().subList(0, 6))
                .extracting(piece -> ((Number) piece.get("from")).doubleValue())
                .containsExactly(2.0, 2.25, 2.75, 3.25, 2.0, 2.5);

        // With the audio clock stopped, the place does not depend on how busy the machine is.
        page.driver.executeAsyncScript("context.suspend().then(arguments[0])");
        page.awaitPicture();
        double left = Double.parseDouble(page.text("clock").substring(2));
        page.press("c");
        page.await("the original", () -> (Boolean) page.script("return asked.some((piece) => !piece.corrected)"));
        double joined = ((Number) page.script("return asked.find((piece) => !piece.corrected).from")).doubleValue();
        assertThat(Math.IEEEremainder(joined - left, 1.5))
                .as("the handover is 60 ms ahead")
                .isBetween(-0.001, 0.061);
    }

    @Test
    void theCurveIsDrawnAndEditedAndSurvivesAReloadAndARestart() throws IOException {
        page.press("d");
        page.drag("curve", 0.15, 0.6, 0.3, 0.25, 0.45, 0.6);
        page.awaitSteps(1);
        double peak = cents(save("drawn.csv"), 2.07);
        assertThat(peak).isBetween(5.0, 10.0);
        page.press("p");
        page.drag("curve", 0.763, 0.5, 0.763, 0.9);
        page.awaitSteps(2);
        assertThat(cents(save("moved.csv"), 6)).isLessThan(-5);

        page.press("v");
        page.drag("curve", 0.1, 0.5, 0.55, 0.5);
        page.type("scale-percent", "200");
        page.awaitSteps(3);
        assertThat(cents(save("scaled.csv"), 2.07)).isGreaterThan(1.3 * peak);
        page.type("smooth-hertz", "0.5");
        page.element("flatten").click();
        page.awaitSteps(5);
        List<String> steps = page.steps();
        assertThat(steps.subList(2, 5)).containsExactly("Scaled to 200%", "Smoothed to 0.5 Hz", "Flattened");

        String selected = page.element("selection-to").getDomProperty("value");
        page.driver.navigate().refresh();
        page.awaitPicture();
        assertThat(page.steps()).isEqualTo(steps);
        assertThat(page.element("selection-to").getDomProperty("value"))
                .isEqualTo(selected)
                .isNotEmpty();

        studio.close();
        page.awaitNotice("The studio has stopped");
        studio = Studio.start(input, null, null, 0);
        page.open(studio.address());
        assertThat(page.steps()).isEqualTo(steps);
        assertThat(page.text("save-state")).isEqualTo("Curve not saved");
        page.press(Keys.CONTROL, "z");
        page.awaitSteps(4);
    }

    @Test
    void theKeyboardAloneTracesFindsAndSetsAStrength() throws IOException {
        int steps = (int) Math.round((0.5 - brightestLine()) * 150);
        page.element("spectrogram").sendKeys("t");
        page.press(Keys.ARROW_UP.toString().repeat(steps));
        page.press(Keys.SHIFT, Keys.ARROW_RIGHT.toString().repeat(20));
        assertThat(page.element("selection-to").getDomProperty("value")).isEqualTo("0:02.000");
        page.press(Keys.ENTER);
        page.awaitSteps(1);
        page.press(Keys.ESCAPE);

        page.element("from-tone").sendKeys(Keys.ENTER);
        page.type("find-value", "880");
        page.awaitSteps(2);
        assertThat(page.text("steps")).containsPattern("confidence (0\\.9|1\\.0)");
        page.driver
                .findElement(By.cssSelector(".part input"))
                .sendKeys(Keys.ARROW_LEFT.toString().repeat(10));
        // Half the RMS of the three sines: sqrt((16^2 + 9^2 + 5^2) / 2) / 2.
        page.awaitText("curve-rms", "6.7 cents");
        assertThat(cents(save("half.csv"), 3.2)).isCloseTo(WornTone.cents(3.2) / 2, within(0.6));
    }

    @Test
    void theCorrectedSpectrogramIsStraightAndZoomStopsAtATenthOfASecond() throws IOException {
        String spread = """
                const canvas = document.getElementById('spectrogram');
                const rows = Array.from({ length: 40 }, (_, i) => 0.1 + i / 50).map((x) => {
                  const { data } = canvas.getContext('2d').getImageData(x * canvas.width, 0, 1, canvas.height);
                  const greens = data.filter((_, i) => i % 4 === 1);
                  return greens.indexOf(Math.max(...greens));
                });
                return Math.max(...rows) - Math.min(...rows);
                """;
        new PageClient(studio.address()).post("api/find", "{'evidence':'tone','hertz':880,'from':0,'to':8}");
        page.awaitSteps(1);
        double line = brightestLine();
        page.drag("spectrogram", 0.056, line, 0.056, line);
        page.press("]]]]");
        page.awaitPicture();
        assertThat((Long) page.script(spread)).isGreaterThan(12);
        page.press("s");
        page.awaitPicture();
        assertThat((Long) page.script(spread)).isLessThan(3);

        page.press("+".repeat(10));
        page.drag("curve", 0.055, 0.5, 0.999, 0.5);
        double[] ends = List.of("selection-from", "selection-to").stream()
                .mapToDouble(id -> Double.parseDouble(
                        page.element(id).getDomProperty("value").substring(2)))
                .toArray();
        assertThat(ends[1] - ends[0]).isCloseTo(0.1, within(0.002));
    }

    @Test
    void namesAndTagsStayTextAndNoOtherScriptRuns() {
        assertThat(page.text("file-name")).isEqualTo(NAME);
        assertThat(page.text("file-details")).contains(WornTone.TITLE);
        assertThat(page.driver.findElements(By.cssSelector("#file b, #file-details *:not(dt, dd)")))
                .isEmpty();
        page.script(
                "document.head.append(Object.assign(document.createElement('script'), { text: 'document.title = 1' }))");
        assertThat(page.driver.getTitle()).startsWith(NAME);
    }

    @Test
    void thePageAsksBeforeItReplacesAFileAndExplainsARefusal() throws IOException {
        Path old = Files.writeString(folder.resolve("old.csv"), "old");
        page.element("save").click();
        page.type("curve-name", "../old.csv");
        page.awaitText("write-problem", "with no folder");
        page.type("curve-name", "old.csv");
        page.awaitText("write-problem", "“old.csv” already exists");
        assertThat(old).hasContent("old");
        page.element("write-replace").click();
        page.awaitNotice("Saved");
        assertThat(CurveFile.read(old)).isEqualTo(SpeedCurve.constant(1));
    }

    @Test
    void everyControlHasANameAndFitsOnALaptopsScreen() throws IOException {
        new PageClient(studio.address()).post("api/find", "{'evidence':'tone','hertz':880,'from':0,'to':8}");
        page.awaitSteps(1);
        assertThat(
                        page.<WebElement>list(
                                "return [...document.querySelectorAll('button:not(.notice *), input, select, canvas')].filter((e) => e.checkVisibility())"))
                .hasSizeGreaterThan(35)
                .allSatisfy(control -> assertThat(control.getAccessibleName()).isNotBlank());
        for (int[] size : new int[][] {{1280, 620}, {1024, 700}, {1920, 950}}) {
            page.resize(size[0], size[1]);
            List<String> misfits = page.list("""
                    const shown = [...document.querySelectorAll('button, input, select')].filter((e) => e.checkVisibility());
                    return shown.filter((control) => {
                      control.scrollIntoView({ block: 'nearest' });
                      const { left, right, top, bottom } = control.getBoundingClientRect();
                      const covered = !control.disabled && !control.contains(document.elementFromPoint(right - 8, (top + bottom) / 2));
                      return control.tabIndex < 0 || left < 0 || right > innerWidth || covered || scrollX + scrollY > 0;
                    }).map((control) => control.outerHTML);
                    """);
            assertThat(misfits).as("at %d by %d", size[0], size[1]).isEmpty();
        }
    }
}
