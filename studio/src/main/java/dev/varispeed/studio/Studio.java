package dev.varispeed.studio;

import dev.varispeed.studio.http.LoopbackServer;
import dev.varispeed.studio.session.StudioSession;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The server behind {@code varispeed studio}: a page, for this machine alone, on which a recording's speed curve is
 * seen, corrected and heard.
 *
 * <pre>{@code
 * try (Studio studio = Studio.start(Path.of("reel.wav"), null, null, 0)) {
 *     System.out.println(studio.address());
 *     System.in.read();
 * }
 * }</pre>
 */
public final class Studio implements Closeable {
    private final StudioSession session;
    private final LoopbackServer server;

    private Studio(StudioSession session, LoopbackServer server) {
        this.session = session;
        this.server = server;
    }

    /**
     * Opens a recording, with any earlier edits to it, and starts serving the page on 127.0.0.1.
     *
     * @param recording an audio file, which is never changed
     * @param curve a curve file to start from, or null
     * @param outputFolder the only folder that is written to, or null for the recording's own
     * @param port from 1 to 65,535, or 0 for any that is free
     * @return the running studio
     * @throws IOException if a file cannot be used, the port is taken, or another studio has this recording open
     */
    public static Studio start(Path recording, @Nullable Path curve, @Nullable Path outputFolder, int port)
            throws IOException {
        StudioSession session = StudioSession.open(recording, curve, outputFolder);
        try {
            return new Studio(session, new LoopbackServer(port, session.routes()));
        } catch (IOException | RuntimeException failure) {
            session.close();
            throw failure;
        }
    }

    /**
     * The page's address. It holds the secret, so whoever has it can use the studio.
     *
     * @return an address that begins with {@code http://127.0.0.1:}
     */
    public URI address() {
        return server.address();
    }

    /**
     * Stops serving. The edits stay in their journal for the next start.
     *
     * @throws IOException if a file cannot be closed
     */
    @Override
    public void close() throws IOException {
        server.close();
        session.close();
    }
}
