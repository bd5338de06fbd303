package dev.varispeed.studio.http;

import java.io.IOException;

/** One thing that the page can ask for. A route that changes anything is a POST. */
public record Route(String method, String path, Handler handler) {
    public static Route get(String path, Handler handler) {
        return new Route("GET", path, handler);
    }

    public static Route post(String path, Handler handler) {
        return new Route("POST", path, handler);
    }

    /** Answers a request, or throws what {@link HttpFailure#of} can explain. */
    @FunctionalInterface
    public interface Handler {
        Reply answer(Fields request) throws IOException;
    }
}
