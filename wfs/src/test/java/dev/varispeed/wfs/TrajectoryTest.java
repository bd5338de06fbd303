package dev.varispeed.wfs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.varispeed.io.BadFileException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrajectoryTest {
    @TempDir
    Path folder;

    private Trajectory read(String rows, boolean smooth) throws IOException {
        return Trajectory.read(
                Files.writeString(folder.resolve("p.csv"), "time,x,y\n" + rows.replace(' ', '\n')), smooth);
    }

    @Test
    void aPathIsStraightBetweenRowsAndHeldOutsideThem() throws IOException {
        Trajectory path = read("1,0,0 3,6,8 3,6,8 4,6,7", false);
        assertThat(List.of(path.at(-5), path.at(2), path.at(3.5), path.at(99)))
                .containsExactly(new Point(0, 0), new Point(3, 4), new Point(6, 7.5), new Point(6, 7));
        assertThat(path.topSpeed()).isEqualTo(5);
    }

    @Test
    void aSmoothPathMeetsItsRowsWithNoCornerAndKeepsItsPauses() throws IOException {
        Trajectory path = read("0,0,0 1,4,0 3,4,4 4,4,4", true);
        assertThat(path.at(1)).isEqualTo(new Point(4, 0));
        assertThat(path.at(1 + 1e-6).x() - 4).isCloseTo(4 - path.at(1 - 1e-6).x(), within(1e-10));
        assertThat(path.at(1 + 1e-6).y()).isCloseTo(-path.at(1 - 1e-6).y(), within(1e-10));
        assertThat(path.at(3.3)).isEqualTo(new Point(4, 4));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0,0,0 1.5,1,0 2,201,0|false|line 4: the path is supersonic from 1.5 s to 2 s: 400 m/s",
                "0,0,0 1,343,0|false|line 3: the path is supersonic from 0 s to 1 s: 343 m/s",
                "0,0,0 1,0,0 1,2,0|false|line 4: at 1 s the path jumps 2 m, which is supersonic",
                "2,0,0 1,0,0|false|line 3: time 1 does not come after 2",
                "0,0,1e5|false|line 2: position 0.0, 100000.0 is outside",
                "0,0,0 1,0,0 2,300,0 3,300,0|true|the smoothed path is supersonic from 1 s to 2 s: 450 m/s"
            })
    void aBadPathGetsItsPlaceAndCause(String rows, boolean smooth, String message) {
        assertThatThrownBy(() -> read(rows, smooth))
                .isInstanceOf(BadFileException.class)
                .hasMessageContaining("p.csv: " + message);
    }

    @Test
    void aPlaneWaveThatSweepsFasterThanSoundIsRefused() {
        Source source = Source.of(Source.Kind.PLANE, Rig.path(0, 0.1, 0, 0.01, 0, 0.1));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new WfsRenderer(new WfsSettings(Layout.circle(8, 5)), 48_000, List.of(source)))
                .withMessageContaining("supersonic from 0 s to 0.01 s: 785.4 m/s");
    }
}
