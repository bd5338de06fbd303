package dev.varispeed.studio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import dev.varispeed.SpeedCurve;
import dev.varispeed.io.CurveFile;
import dev.varispeed.restore.Recording;
import dev.varispeed.restore.WowEstimator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Searching, tracing, saving and resuming, through the routes that the page uses. */
class SessionTest {
    private static final String FLATTEN = "{'do':'flatten','from':1,'to':2}";

    @TempDir
    Path folder;

    private Path input;

    @BeforeEach
    void writeTone() throws IOException {
        input = WornTone.write(folder.resolve("tone.wav"));
    }

    private SpeedCurve saved(PageClient page) throws IOException {
        page.post("api/save", "{'curveName':'saved.csv','replace':true}").json();
        return CurveFile.read(folder.resolve("saved.csv"));
    }

    private static double cents(SpeedCurve curve, double seconds) {
        return 1200 * Math.log(curve.speedAt(seconds)) / Math.log(2);
    }

    private static int stepCount(Studio studio) throws IOException {
        return new PageClient(studio.address()).state().getAsJsonArray("steps").size();
    }

    @Test
    void aSearchGivesTheEstimatorsCurveAndEachPartHasItsOwnStrength() throws Exception {
        SpeedCurve expected = WowEstimator.fromTone(870)
                .estimate(Recording.of(WornTone.read(input), WornTone.RATE, 1))
                .curve();
        try (Studio studio = Studio.start(input, null, null, 0)) {
            PageClient page = new PageClient(studio.address());
            page.post("api/find", "{'evidence':'tone','hertz':870,'from':0,'to':8}")
                    .json();
            assertThat(page.awaitJob().get("status").getAsString()).isEqualTo("done");
            SpeedCurve found = saved(page);
            JsonObject step = page.state().getAsJsonArray("steps").get(0).getAsJsonObject();
            int constant = step.getAsJsonArray("parts").size() - 1;
            page.post("api/edit", "{'do':'strength','revision':1,'step':0,'percent':0,'part':" + constant + "}")
                    .json();
            SpeedCurve wowAlone = saved(page);
            for (double t = 0.5; t < 7.5; t += 0.0371) {
                assertThat(cents(found, t)).isCloseTo(cents(expected, t), within(0.01));
                assertThat(cents(wowAlone, t)).isCloseTo(WornTone.cents(t), within(1.0));
            }
        }
    }

    @Test
    void aSearchInASelectionChangesOnlyThat() throws Exception {
        try (Studio studio = Studio.start(input, null, null, 0)) {
            PageClient page = new PageClient(studio.address());
            page.post("api/find", "{'evidence':'tone','hertz':880,'from':2.5,'to':6.5}")
                    .json();
            page.awaitJob();
            SpeedCurve found = saved(page);
            assertThat(new double[] {found.speedAt(2.5), found.speedAt(6.5)}).containsOnly(1);
            for (double t = 2.7; t < 6.3; t += 0.0371) {
                assertThat(cents(found, t)).isCloseTo(WornTone.cents(t), within(0.3));
            }
        }
    }

    @Test
    void overlappingTracesMakeOneCurveAndRemovingOneTakesItsStretchOut() throws Exception {
        try (Studio studio = Studio.start(input, null, null, 0)) {
            PageClient page = new PageClient(studio.address());
            page.post("api/edit", "{'do':'trace','times':[1,2.2],'hertz':[880,880],'tolerance':80}")
                    .json();
            page.post("api/edit", "{'do':'flatten','from':6,'to':7}").json();
            page.post("api/edit", "{'do':'trace','times':[1.8,4],'hertz':[1750,1770],'tolerance':80}")
                    .json();
            SpeedCurve both = saved(page);
            double level = cents(both, 1.5) - WornTone.cents(1.5);
            for (double t = 1.02; t < 3.98; t += 0.0371) {
                assertThat(cents(both, t) - level).isCloseTo(WornTone.cents(t), within(0.3));
            }
            page.post("api/edit", "{'do':'remove','revision':3,'step':0}").json();
            assertThat(saved(page).speedAt(1.5)).isEqualTo(1);
        }
    }

    @Test
    void anOpenedCurveIsSavedWholeAndWorkOnItResumes() throws IOException {
        double none = Double.NaN;
        SpeedCurve curve = SpeedCurve.of(
                new double[] {-1, 3, 3, 5}, new double[] {0.9, 1.1, 1, 1.003}, new double[] {none, none, none, 7});
        Path file = folder.resolve("given.csv");
        CurveFile.write(file, curve);
        try (Studio studio = Studio.start(input, file, null, 0)) {
            PageClient page = new PageClient(studio.address());
            assertThat(page.state().get("unsaved").getAsBoolean()).isFalse();
            assertThat(saved(page)).isEqualTo(curve);
            assertThat(page.post("api/edit", FLATTEN).json().get("unsaved").getAsBoolean())
                    .isTrue();
        }
        try (Studio studio = Studio.start(input, file, null, 0)) {
            assertThat(stepCount(studio)).as("the same curve again").isEqualTo(2);
            saved(new PageClient(studio.address()));
        }
        try (Studio studio = Studio.start(input, folder.resolve("saved.csv"), null, 0)) {
            assertThat(stepCount(studio)).as("the curve that the work made").isEqualTo(2);
        }
        Files.writeString(file, "time,speed\n0,1.02\n");
        try (Studio studio = Studio.start(input, file, null, 0)) {
            assertThat(stepCount(studio)).as("another curve").isEqualTo(3);
            assertThat(saved(new PageClient(studio.address()))).isEqualTo(SpeedCurve.constant(1.02));
        }
    }

    @Test
    void editsAreNotAppliedToAnotherRecordingOfTheSameName() throws IOException {
        try (Studio studio = Studio.start(input, null, null, 0)) {
            new PageClient(studio.address()).post("api/edit", FLATTEN).json();
        }
        byte[] bytes = Files.readAllBytes(input);
        bytes[bytes.length / 2 + 5] ^= 1;
        Files.write(input, bytes);
        try (Studio studio = Studio.start(input, null, null, 0)) {
            assertThat(stepCount(studio)).isZero();
        }
    }

    @Test
    void aVisitWithNoEditLeavesNoFile() throws IOException {
        Studio.start(input, null, null, 0).close();
        assertThat(folder.toFile().list()).containsExactly("tone.wav");
    }
}
