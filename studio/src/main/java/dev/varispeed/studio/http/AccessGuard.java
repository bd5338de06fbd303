package dev.varispeed.studio.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;

/** Admits only the page that was opened with the secret address. */
final class AccessGuard {
    private static final int SECRET_BYTES = 16;

    private final String prefix;
    private final List<String> hosts;

    AccessGuard(int port) {
        byte[] secret = new byte[SECRET_BYTES];
        new SecureRandom().nextBytes(secret);
        prefix = "/" + HexFormat.of().formatHex(secret) + "/";
        String suffix = port == 80 ? "" : ":" + port;
        hosts = List.of("127.0.0.1" + suffix, "localhost" + suffix);
    }

    /** The path of the page, with which every other path begins. */
    String prefix() {
        return prefix;
    }

    /** Returns the path after the secret, or throws. */
    String admit(Headers headers, String path) {
        // Another site can point a name of its own at this machine, and its requests then carry that name.
        List<String> host = headers.getOrDefault("Host", List.of());
        if (host.size() != 1 || !hosts.contains(host.get(0))) {
            throw new HttpFailure(HttpFailure.FORBIDDEN, "The studio answers only to its own address.");
        }
        if (!headers.getOrDefault("Origin", List.of()).stream().allMatch(("http://" + host.get(0))::equals)) {
            throw new HttpFailure(HttpFailure.FORBIDDEN, "The studio answers only its own page.");
        }
        String start = path.substring(0, Math.min(path.length(), prefix.length()));
        if (!MessageDigest.isEqual(prefix.getBytes(UTF_8), start.getBytes(UTF_8))) {
            throw new HttpFailure(HttpFailure.FORBIDDEN, "Open the whole address that 'varispeed studio' printed.");
        }
        return path.substring(prefix.length());
    }
}
