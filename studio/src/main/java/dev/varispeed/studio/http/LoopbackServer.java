package dev.varispeed.studio.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.Closeable;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Serves the page and its routes on 127.0.0.1, to those whom an {@link AccessGuard} admits. */
public final class LoopbackServer implements Closeable {
    private static final int MAX_BODY_BYTES = 1 << 20;
    private static final int MAX_ADDRESS_CHARS = 2048;

    /** A browser opens six connections, so this serves two tabs with no request left waiting behind tiles. */
    private static final int THREADS = 12;

    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
            + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private final HttpServer server;
    private final ExecutorService threads;
    private final AccessGuard guard;
    private final List<Route> routes;

    /** Starts listening. Port 0 takes any that is free. */
    public LoopbackServer(int port, List<Route> routes) throws IOException {
        this.routes = routes;
        // Otherwise each small reply waits 40 ms for the acknowledgement of its headers.
        System.getProperties().putIfAbsent("sun.net.httpserver.nodelay", "true");
        try {
            server = HttpServer.create(
                    new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), 0);
        } catch (BindException refused) {
            throw new IOException("cannot listen on port " + port + ": " + refused.getMessage(), refused);
        }
        guard = new AccessGuard(server.getAddress().getPort());
        threads = Executors.newFixedThreadPool(THREADS, task -> {
            Thread thread = new Thread(task, "varispeed-studio");
            thread.setDaemon(true);
            return thread;
        });
        server.setExecutor(threads);
        server.createContext("/", this::serve);
        server.start();
    }

    /** The page's address, with the secret in it. */
    public URI address() {
        InetSocketAddress bound = server.getAddress();
        return URI.create("http://" + bound.getAddress().getHostAddress() + ":" + bound.getPort() + guard.prefix());
    }

    @Override
    public void close() {
        server.stop(0);
        // No interrupt: it would close a file channel under a thread that is writing the journal.
        threads.shutdown();
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            int status = 200;
            Reply reply;
            try {
                reply = answer(exchange);
            } catch (IOException | RuntimeException | OutOfMemoryError failure) {
                HttpFailure refusal = HttpFailure.of(failure);
                status = refusal.status();
                reply = Reply.text(Objects.requireNonNull(refusal.getMessage()));
            }
            Headers headers = exchange.getResponseHeaders();
            headers.set("Content-Type", reply.type);
            headers.set("Content-Security-Policy", POLICY);
            headers.set("X-Content-Type-Options", "nosniff");
            headers.set("Cross-Origin-Resource-Policy", "same-origin");
            headers.set("Referrer-Policy", "same-origin");
            headers.set("Cache-Control", "no-store");
            boolean empty =
                    reply.body.length == 0 || exchange.getRequestMethod().equals("HEAD");
            exchange.sendResponseHeaders(status, empty ? -1 : reply.body.length);
            if (!empty) {
                exchange.getResponseBody().write(reply.body);
            }
        }
    }

    private Reply answer(HttpExchange exchange) throws IOException {
        URI address = exchange.getRequestURI();
        String path = guard.admit(exchange.getRequestHeaders(), Objects.toString(address.getRawPath(), ""));
        if (address.toString().length() > MAX_ADDRESS_CHARS) {
            throw new HttpFailure(HttpFailure.ADDRESS_TOO_LONG, "An address may have 2,048 characters at most.");
        }
        Route route = routes.stream()
                .filter(known -> known.path().equals(path))
                .findAny()
                .orElse(Route.get(path, request -> PageFiles.read(path)));
        if (!route.method().equals(exchange.getRequestMethod())) {
            throw new HttpFailure(HttpFailure.WRONG_METHOD, "This address takes only " + route.method() + ".");
        }
        return route.handler()
                .answer(route.method().equals("GET") ? Fields.ofQuery(address.getRawQuery()) : bodyOf(exchange));
    }

    private static Fields bodyOf(HttpExchange exchange) throws IOException {
        if (!"application/json".equals(exchange.getRequestHeaders().getFirst("Content-Type"))) {
            throw new HttpFailure(HttpFailure.WRONG_TYPE, "A request's body must be JSON.");
        }
        byte[] body = exchange.getRequestBody().readNBytes(MAX_BODY_BYTES + 1);
        if (body.length > MAX_BODY_BYTES) {
            throw new HttpFailure(HttpFailure.TOO_LARGE, "A request may hold 1 MiB at most.");
        }
        return Fields.ofJson(new String(body, UTF_8));
    }
}
