package dev.varispeed.studio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.varispeed.studio.http.Route;
import dev.varispeed.studio.session.StudioSession;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Who may ask, how much, and which files can be reached. */
class GuardsTest {
    @TempDir
    static Path root;

    private static Path folder;
    private static Path input;
    private static Studio studio;
    private static PageClient page;
    private static String host;
    private static String secret;

    @BeforeAll
    static void start() throws IOException {
        folder = Files.createDirectory(root.resolve("work"));
        input = WornTone.write(folder.resolve("tone.wav"));
        studio = Studio.start(input, null, null, 0);
        page = new PageClient(studio.address());
        host = "Host: " + studio.address().getAuthority();
        secret = studio.address().getPath();
    }

    @AfterAll
    static void stop() throws IOException {
        studio.close();
    }

    @Test
    void itListensOnLoopbackWithANewSecretEachTime() throws IOException {
        assertThat(studio.address().toString()).matches("http://127\\.0\\.0\\.1:\\d+/[0-9a-f]{32}/");
        try (Studio other = Studio.start(input, null, root.resolve("other"), 0)) {
            assertThat(other.address().getPath()).isNotEqualTo(secret);
        }
    }

    @Test
    void everyRouteNeedsTheSecretTheHostAndTheOrigin() throws IOException {
        List<Route> routes = new ArrayList<>(List.of(Route.get("", null), Route.get("main.js", null)));
        try (StudioSession session = StudioSession.open(input, null, root.resolve("routes"))) {
            routes.addAll(session.routes());
        }
        int port = studio.address().getPort();
        for (Route route : routes) {
            for (String prefix : List.of("/", "/" + "0".repeat(32) + "/", secret.substring(0, 32) + "/")) {
                assertThat(page.send(route.method(), prefix + route.path(), host, "")
                                .status())
                        .as(prefix + route.path())
                        .isEqualTo(403);
            }
            for (String headers : List.of(
                    "Host: studio.invalid:" + port,
                    "Host: 127.0.0.1",
                    "Accept: */*",
                    host + "\r\nOrigin: http://studio.invalid",
                    host + "\r\nOrigin: null",
                    host + "\r\nOrigin: http://127.0.0.1:" + port + "0")) {
                assertThat(page.send(route.method(), secret + route.path(), headers, "")
                                .status())
                        .as(route.path() + " with " + headers)
                        .isEqualTo(403);
            }
        }
    }

    @Test
    void thePageComesUnderAPolicyThatAllowsOnlyItsOwnFiles() throws IOException {
        PageClient.Answer answer = page.get("");
        assertThat(answer.body()).contains("Varispeed Studio").doesNotContain("tone.wav", "http:", "https:");
        assertThat(answer.headers())
                .contains("content-security-policy: default-src 'none'; script-src 'self';", "nosniff", "no-store")
                .doesNotContain("unsafe", "access-control-allow");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tone.wav", "../Studio.class", "%2e%2e/Studio.class", "/main.js", "api", "none.js"})
    void nothingButThePageIsServed(String path) throws IOException {
        assertThat(page.get(path).status()).isEqualTo(404);
    }

    @Test
    void requestsPastTheLimitsAreRefused() throws IOException {
        String padding = "{'do':'undo'}" + " ".repeat((1 << 20) - 13);
        assertThat(page.post("api/edit", padding).status()).isEqualTo(200);
        assertThat(page.post("api/edit", padding + " ").status()).isEqualTo(413);
        assertThat(page.get("api/state?" + "a".repeat(2048)).status()).isEqualTo(414);
        assertThat(page.get("api/edit?do=clear").status()).isEqualTo(405);
        assertThat(page.send("POST", secret + "api/edit", host + "\r\nContent-Type: text/plain", "{}")
                        .status())
                .isEqualTo(415);
        assertThat(page.get("api/audio?from=0&to=8&rate=48000").body()).isEqualTo("To must be a number from 0 to 2.");
        assertThat(page.get("api/curve?from=0&to=8&columns=9000").status()).isEqualTo(400);
        assertThat(page.get("api/tile?from=0&to=8&columns=257&rows=9&lowHz=50&highHz=99&window=0.1")
                        .status())
                .isEqualTo(400);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    [1]                                                  | not a JSON object
                    {'do':                                               | not a JSON object
                    {'do':'open'}                                        | no such edit
                    {'do':'flatten','from':3,'to':2}                     | at least a millisecond
                    {'do':'scale','from':0,'to':2,'percent':'NaN'}       | from 0 to 400
                    {'do':'draw','times':[1,1],'cents':[0,0]}            | not later
                    {'do':'draw','times':[1,2],'cents':[0]}              | two points
                    {'do':'remove','revision':0,'step':0}                | Step must be
                    {'do':'remove','revision':7,'step':0}                | have changed
                    {'do':'trace','times':[1,3],'hertz':[5000,5000],'tolerance':50} | No partial
                    """)
    void aBadEditIsExplainedAndChangesNothing(String body, String explanation) throws IOException {
        PageClient.Answer answer = page.post("api/edit", body);
        assertThat(answer.status()).isBetween(400, 422);
        assertThat(answer.body()).contains(explanation);
        assertThat(page.state().getAsJsonArray("steps")).isEmpty();
    }

    @Test
    void nothingIsWrittenOutsideTheFolderOrOverTheInput() throws IOException {
        Path outside = Files.writeString(root.resolve("outside.wav"), "kept");
        Files.createSymbolicLink(folder.resolve("link.wav"), outside);
        Files.createSymbolicLink(folder.resolve("dangling.wav"), root.resolve("new.wav"));
        Files.createLink(folder.resolve("twin.wav"), input);
        byte[] original = Files.readAllBytes(input);
        for (String name : List.of(
                "tone.wav",
                "twin.wav",
                "link.wav",
                "dangling.wav",
                "../outside.wav",
                outside.toString(),
                "..\\\\a.wav",
                "a\\u0000.wav",
                ".a.wav",
                "run.sh",
                "")) {
            String body = "{'replace':true,'curveName':'never.csv','audioName':'" + name + "'}";
            assertThat(page.post("api/export", body).status()).as(name).isEqualTo(400);
        }
        assertThat(page.post("api/save", "{'replace':true,'curveName':'../new.csv'}")
                        .status())
                .isEqualTo(400);
        assertThat(page.post("api/save", "{'replace':true,'curveName':'tone.wav'}")
                        .status())
                .isEqualTo(400);
        assertThat(input).hasBinaryContent(original);
        assertThat(outside).hasContent("kept");
        try (Stream<Path> files = Files.walk(root)) {
            assertThat(files.map(file -> file.getFileName().toString()))
                    .doesNotContain("new.wav", "new.csv", "never.csv");
        }
    }

    @Test
    void aFileIsReplacedOnlyWithLeave() throws IOException {
        Path curve = Files.writeString(folder.resolve("old.csv"), "old");
        Path audio = Files.writeString(folder.resolve("old.wav"), "old");
        assertThat(page.post("api/save", "{'curveName':'old.csv'}").status()).isEqualTo(409);
        assertThat(page.post("api/export", "{'curveName':'old.csv','audioName':'a.wav'}")
                        .status())
                .isEqualTo(409);
        assertThat(page.post("api/export", "{'curveName':'a.csv','audioName':'old.wav'}")
                        .status())
                .isEqualTo(409);
        assertThat(List.of(curve, audio)).allSatisfy(file -> assertThat(file).hasContent("old"));
        page.post("api/save", "{'curveName':'old.csv','replace':true}").json();
        assertThat(curve).hasContent("time,speed\n0,1");
    }

    @Test
    void aSecondStudioOnTheSameWorkOrPortIsRefused() {
        assertThatIOException()
                .isThrownBy(() -> Studio.start(input, null, null, 0))
                .withMessageContaining("in use");
        int port = studio.address().getPort();
        assertThatIOException()
                .isThrownBy(() -> Studio.start(input, null, root.resolve("port"), port))
                .withMessageContaining("port " + port);
        assertThat(root.resolve("port")).isEmptyDirectory();
    }
}
