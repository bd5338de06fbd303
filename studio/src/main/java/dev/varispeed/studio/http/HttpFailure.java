package dev.varispeed.studio.http;

import java.io.IOException;

/** A request that is refused. The message is shown on the page, so it is a plain sentence. */
public final class HttpFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    public static final int BAD_REQUEST = 400;
    public static final int FORBIDDEN = 403;
    public static final int NOT_FOUND = 404;
    public static final int WRONG_METHOD = 405;
    /** The page asks the user, and then repeats the request with leave to replace. */
    public static final int FILE_EXISTS = 409;

    public static final int TOO_LARGE = 413;
    public static final int ADDRESS_TOO_LONG = 414;
    public static final int WRONG_TYPE = 415;
    /** The request was in order, but cannot be carried out. */
    public static final int NOT_POSSIBLE = 422;

    public static final int INTERNAL = 500;

    private final int status;

    public HttpFailure(int status, String message) {
        super(message);
        this.status = status;
    }

    public int status() {
        return status;
    }

    /** Any failure, in a user's words. */
    public static HttpFailure of(Throwable failure) {
        if (failure instanceof HttpFailure known) {
            return known;
        }
        if (failure instanceof OutOfMemoryError) {
            return new HttpFailure(
                    INTERNAL,
                    "The studio ran out of memory. Select a shorter part, or start it again with JAVA_OPTS=-Xmx2g.");
        }
        String message = failure.getMessage();
        if (message != null && failure instanceof IllegalArgumentException && !message.isEmpty()) {
            return new HttpFailure(BAD_REQUEST, Character.toUpperCase(message.charAt(0)) + message.substring(1) + ".");
        }
        if (message != null && failure instanceof IOException) {
            return new HttpFailure(NOT_POSSIBLE, message);
        }
        return new HttpFailure(INTERNAL, "Internal error: " + failure);
    }
}
