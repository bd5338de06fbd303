package dev.varispeed.wfs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.varispeed.io.BadFileException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayoutTest {
    private static final String FIRST = "<first><position x='2' y='0'/><orientation azimuth='180'/></first>";

    @TempDir
    Path folder;

    private Layout read(String name, String text) throws IOException {
        return Layout.read(Files.writeString(folder.resolve(name), text));
    }

    private Layout readSetup(String elements) throws IOException {
        return read("a.asd", "<asdf>\n<reproduction_setup>\n" + elements + "\n</reproduction_setup></asdf>");
    }

    private static void assertAt(Loudspeaker speaker, int channel, double x, double y, double azimuth) {
        assertThat(speaker.channel()).isEqualTo(channel);
        assertThat(speaker.position().distanceTo(new Point(x, y))).isLessThan(1e-12);
        assertThat(Math.IEEEremainder(speaker.azimuthDegrees() - azimuth, 360)).isCloseTo(0, within(1e-9));
    }

    @Test
    void aTableKeepsItsOrderAndWeights() throws IOException {
        List<Loudspeaker> speakers =
                read("a.csv", "1,2,1.6,0,-2,0,0.25\n-1,2,1.6,1,0,0,0.5\n").loudspeakers();
        assertAt(speakers.get(0), 0, 1, 2, -90);
        assertAt(speakers.get(1), 1, -1, 2, 0);
        assertThat(speakers).extracting(Loudspeaker::weight).containsExactly(0.25, 0.5);
    }

    @Test
    void everyElementOfASetupTakesItsChannels() throws IOException {
        Layout layout = readSetup("<skip/><loudspeaker model='subwoofer'/><skip number='2'/>"
                + "<loudspeaker><position x='.5' y='+9'/><orientation azimuth='-90'/></loudspeaker>"
                + "<linear_array number='3'>" + FIRST + "<last><position x='2' y='1'/></last></linear_array>"
                + "<linear_array number='3'>" + FIRST
                + "<second><position x='2' y='-1'/><orientation azimuth='170'/></second></linear_array>"
                + "<circular_array number='4'>" + FIRST + "</circular_array>"
                + "<circular_array number='3'><center><position x='1' y='0'/></center>" + FIRST
                + "<last><angle azimuth='-90'/></last></circular_array>"
                + "<circular_array number='3'>" + FIRST + "<second><angle azimuth='45'/></second></circular_array>"
                + "<skip/>");
        List<Loudspeaker> speakers = layout.loudspeakers();
        assertThat(layout.channels()).isEqualTo(22);
        assertAt(speakers.get(0), 4, 0.5, 9, -90);
        assertAt(speakers.get(2), 6, 2, 0.5, 180);
        assertAt(speakers.get(6), 10, 2, -2, 160);
        assertAt(speakers.get(8), 12, 0, 2, 270);
        assertAt(speakers.get(13), 17, 1, -1, 90);
        assertAt(speakers.get(16), 20, 0, 2, 270);
    }

    @Test
    void aRingsWeightsAreItsChords() throws IOException {
        Layout ring = readSetup("<circular_array number='6'>" + FIRST + "</circular_array>");
        assertThat(ring.loudspeakers())
                .allSatisfy(each -> assertThat(each.weight()).isCloseTo(2, within(1e-12)));
        assertThat(ring.aliasingFrequency()).isCloseTo(343 / 4.0, within(1e-9));
        assertThat(ring.listeningPoint()).isEqualTo(new Point(0, 0));
    }

    @Test
    void builtInArraysFaceTheRoom() {
        assertAt(Layout.line(4, 0.5).loudspeakers().get(0), 0, -0.75, 0, 90);
        assertAt(Layout.circle(4, 2).loudspeakers().get(1), 1, 0, 2, -90);
        List<Loudspeaker> walls = Layout.rectangle(4, 2, 1).loudspeakers();
        assertAt(walls.get(0), 0, -1.5, -1, 90);
        assertAt(walls.get(4), 4, 2, -0.5, 180);
        assertAt(walls.get(6), 6, 1.5, 1, -90);
        assertAt(walls.get(11), 11, -2, -0.5, 0);
    }

    @Test
    void theTaperDoesNotDependOnTheOrderOfTheChannels() {
        Layout ordered = Layout.rectangle(9, 6, 0.25);
        List<Loudspeaker> shuffled = new ArrayList<>(ordered.loudspeakers());
        Collections.shuffle(shuffled, new Random(4));
        List<Source> source = List.of(Rig.still(Source.Kind.POINT, 2, -3));
        WaveField expected = new WfsSettings(ordered).field(source, 0, 300);
        WaveField actual = new WfsSettings(Layout.of(shuffled, 30)).field(source, 0, 300);
        for (int i = 0; i < 30; i++) {
            assertThat(actual.driveOf(i))
                    .isCloseTo(expected.driveOf(shuffled.get(i).channel()), within(1e-12));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "<loudspeaker/>|line 3: <loudspeaker> has no <position>",
                "<loudspeaker><position x='1,5' y='0'/></loudspeaker>|line 3: x \"1,5\" is not a number",
                "<loudspeaker><position x='1e9' y='0'/></loudspeaker>|line 3: position 1.0E9, 0.0 is outside",
                "<loudspeaker delay='-0.001'/>|line 3: a loudspeaker's delay -0.001 is outside 0 to 1 s",
                "<loudspeaker weight='loud'/>|line 3: weight \"loud\" is not a number",
                "<loudspeakers/>|line 3: <loudspeakers> is none of",
                "<skip number='2000000000'/>|line 3: number must be a whole number from 1 to 1024",
                "<skip number='1000'/><skip number='25'/>|line 3: a layout has at most 1024 channels",
                "<linear_array number='2'>" + FIRST + "</linear_array>|line 3: <linear_array> has neither",
                "<skip/>|line 2: <reproduction_setup> has no loudspeaker",
                "<skip>|line 4: "
            })
    void aBadSetupGetsItsLineAndCause(String elements, String message) {
        assertThatThrownBy(() -> readSetup(elements))
                .isInstanceOf(BadFileException.class)
                .hasMessageContaining("a.asd: " + message);
    }

    @Test
    void anExternalEntityIsNeverRead() throws IOException {
        Path other = Files.writeString(
                folder.resolve("other.xml"), "<circular_array number='4'>" + FIRST + "</circular_array>");
        String text = "<!DOCTYPE asdf [<!ENTITY ring SYSTEM '" + other.toUri()
                + "'>]><asdf><reproduction_setup>&ring;</reproduction_setup></asdf>";
        assertThatThrownBy(() -> read("a.asd", text))
                .hasMessageEndingWith("line 1: a DOCTYPE is not allowed in a layout");
    }

    @Test
    void aBadTableGetsItsLineAndCause() {
        assertThatThrownBy(() -> read("a.csv", "0,0,0,0,1,0,1\n1,0,0,0,0,1,1\n"))
                .hasMessageContaining("a.csv: line 2: nx and ny are both 0");
        assertThatThrownBy(() -> read("a.csv", "0,0,0,0,1,0,-1\n")).hasMessageContaining("a.csv: line 1: weight -1.0");
        assertThatThrownBy(() -> read("a.csv", "0,0,0,0,1,0,1\n".repeat(1025)))
                .hasMessageContaining("a.csv: line 1025: a layout has at most 1024");
    }
}
