package dev.varispeed.cli.studio;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.varispeed.cli.Cli;
import dev.varispeed.io.AudioWriter;
import dev.varispeed.io.Metadata;
import dev.varispeed.io.SampleFormat;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudioCommandTest {
    @TempDir
    Path folder;

    private Process server;
    private URI address;

    @AfterEach
    void stop() throws InterruptedException {
        if (server != null) {
            server.destroyForcibly().waitFor();
        }
    }

    private void start(ProcessBuilder command) throws IOException {
        server = command.redirectError(folder.resolve("errors").toFile()).start();
        String first = server.inputReader().readLine();
        assertThat(first)
                .as(Files.readString(folder.resolve("errors")))
                .matches(".* http://127\\.0\\.0\\.1:\\d+/\\w{32}/");
        address = URI.create(first.substring(first.indexOf("http")));
    }

    /** A POST if there is a body, whose single quotes become double ones. */
    private byte[] ask(String route, String body) throws IOException {
        HttpURLConnection request =
                (HttpURLConnection) address.resolve(route).toURL().openConnection(Proxy.NO_PROXY);
        if (!body.isEmpty()) {
            request.setRequestProperty("Content-Type", "application/json");
            request.setDoOutput(true);
            request.getOutputStream().write(body.replace('\'', '"').getBytes(UTF_8));
        }
        if (request.getResponseCode() != 200) {
            throw new AssertionError(new String(request.getErrorStream().readAllBytes(), UTF_8));
        }
        return request.getInputStream().readAllBytes();
    }

    private JsonObject json(String route, String body) throws IOException {
        return JsonParser.parseString(new String(ask(route, body), UTF_8)).getAsJsonObject();
    }

    private String awaitJob() throws Exception {
        String status;
        do {
            Thread.sleep(30);
            status = json("api/state", "").getAsJsonObject("job").get("status").getAsString();
        } while (status.equals("running"));
        return status;
    }

    private Path tone(String name) throws IOException {
        float[] samples = new float[2 * 3 * 44_100];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) (0.3 * Math.sin(0.1 * (i / 2) * (1 + i % 2)));
        }
        Metadata metadata = Metadata.NONE
                .withTags(List.of(new Metadata.Tag("TITLE", "Reel 7")))
                .withCues(List.of(new Metadata.Cue(100_000, 0, "splice", "")));
        Path file = folder.resolve(name);
        try (AudioWriter writer = AudioWriter.builder(44_100, 2)
                .format(SampleFormat.S16)
                .metadata(metadata)
                .create(file)) {
            writer.write(samples);
            writer.commit();
        }
        return file;
    }

    @Test
    void whatCannotBeOpenedIsRefusedInOneLine() throws IOException {
        Path audio = tone("tone.wav");
        Path back = Files.writeString(folder.resolve("back.csv"), "time,speed,position\n0,1,\n2,1,1\n");
        Cli.run("studio", "--no-open", folder.resolve("none.wav")).fails(1, "none.wav", "no such file");
        Cli.run("studio", "--no-open", back).fails(1, "back.csv");
        Cli.run("studio", "--no-open", folder).fails(1, "folder");
        Cli.run("studio", "--no-open", audio, "--curve", back).fails(1, "back.csv", "jumps backward");
        Cli.run("studio", "--no-open", audio, "--out-dir", back).fails(1, "not a folder");
        Cli.run("studio", "--no-open", audio, "--port", 70_000).fails(2, "--port");
        Cli.run("studio", "--no-open", "-").fails(2, "standard input");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("tone.wav", "back.csv");
    }

    @Test
    @Tag("slow")
    void editsSurviveAKillAndTheExportIsWhatItsCommandWrites() throws Exception {
        Path out = folder.resolve("out dir");
        ProcessBuilder studio = Cli.process("256m", "studio", tone("it's $HOME.wav"), "--no-open", "--out-dir", out);
        start(studio);
        json("api/edit", "{'do':'draw','times':[0.5,1,2.5],'cents':[10,-30,25]}");
        server.destroyForcibly().waitFor();

        start(studio);
        assertThat(json("api/state", "").getAsJsonArray("steps")).hasSize(1);
        String names = "{'audioName':'fixed.wav','curveName':'fixed.csv'}";
        json("api/export", names);
        assertThat(awaitJob()).isEqualTo("done");
        Path exported = Files.move(out.resolve("fixed.wav"), folder.resolve("exported.wav"));
        String launcher = Cli.process("256m").command().stream()
                .map(word -> "'" + word + "'")
                .collect(Collectors.joining(" "));
        String command = json("api/command", names).get("command").getAsString();
        Process shell = new ProcessBuilder("sh", "-c", "varispeed() { " + launcher + " \"$@\"; }; " + command)
                .redirectErrorStream(true)
                .start();
        String messages = new String(shell.getInputStream().readAllBytes(), UTF_8);
        assertThat(shell.waitFor()).as(messages).isZero();
        assertThat(exported).hasSameBinaryContentAs(out.resolve("fixed.wav"));
        assertThat(new String(Files.readAllBytes(exported), US_ASCII)).contains("Reel 7", "splice");

        server.destroy();
        server.waitFor();
        assertThat(Files.readString(folder.resolve("errors"))).doesNotContain("varispeed:", "Exception");
    }

    @Test
    @Tag("slow")
    void anHourAt96KilohertzWithADenseCurveWorksInASmallHeap() throws Exception {
        int bytes = 3600 * 96_000 * 4;
        Path hour = folder.resolve("hour.wav");
        ByteBuffer header = ByteBuffer.allocate(44).order(ByteOrder.LITTLE_ENDIAN);
        header.put("RIFF".getBytes(US_ASCII))
                .putInt(36 + bytes)
                .put("WAVEfmt ".getBytes(US_ASCII))
                .putInt(16);
        header.putShort((short) 1)
                .putShort((short) 2)
                .putInt(96_000)
                .putInt(4 * 96_000)
                .putShort((short) 4);
        header.putShort((short) 16).put("data".getBytes(US_ASCII)).putInt(bytes);
        ByteBuffer ending = ByteBuffer.allocate(4 * 4 * 96_000).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; ending.hasRemaining(); i++) {
            ending.putShort((short) (9000 * Math.sin(2 * Math.PI * 1000 * (i / 2) / 96_000)));
        }
        // Silence that takes no room on the disk, and four seconds of a tone.
        try (RandomAccessFile file = new RandomAccessFile(hour.toFile(), "rw")) {
            file.write(header.array());
            file.seek(44L + bytes - ending.capacity());
            file.write(ending.array());
        }
        StringBuilder rows = new StringBuilder("time,cents\n");
        for (int row = 0; row < 1_800_000; row++) {
            rows.append(2 * row)
                    .append("e-3,")
                    .append(Math.abs(row % 40 - 20) - 10)
                    .append('\n');
        }
        Path curve = Files.writeString(folder.resolve("curve.csv"), rows);
        start(Cli.process("512m", "studio", hour, "--curve", curve, "--no-open"));
        for (int edit = 0; edit < 16; edit++) {
            json("api/edit", "{'do':'scale','from':0,'to':3600,'percent':90}");
        }
        json("api/edit", "{'do':'trace','times':[3597,3599],'hertz':[1010,990],'tolerance':60}");
        assertThat(json("api/curve?from=0&to=3600&columns=1000", "").getAsJsonArray("envelope"))
                .hasSize(2000);
        String tile = "api/tile?columns=64&rows=64&lowHz=500&highHz=2000&window=0.05&corrected=true";
        assertThat(ask(tile + "&from=0&to=3600", "")).hasSize(64 * 64).containsOnly(0);
        assertThat(Byte.toUnsignedInt(ask(tile + "&from=3598&to=3599", "")[32])).isGreaterThan(180);
        assertThat(ask("api/audio?from=3598&to=3598.5&rate=48000&corrected=true", "").length)
                .isBetween(191_000, 193_000);

        json("api/export", "{'audioName':'fixed.wav','curveName':'fixed.csv'}");
        json("api/cancel", "{}");
        assertThat(awaitJob()).isEqualTo("cancelled");
        assertThat(folder.toFile().list()).noneMatch(name -> name.contains("fixed"));
    }
}
