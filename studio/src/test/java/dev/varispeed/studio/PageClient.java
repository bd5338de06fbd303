package dev.varispeed.studio;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.util.Locale;

/** Asks a studio that the test started, over a plain socket so that any header can be set. */
record PageClient(URI address) {
    record Answer(int status, String headers, String body) {
        JsonObject json() {
            assertThat(status).as(body).isEqualTo(200);
            return JsonParser.parseString(body).getAsJsonObject();
        }
    }

    Answer get(String route) throws IOException {
        return send("GET", address.getPath() + route, "Host: " + address.getAuthority(), "");
    }

    /** The body's single quotes become double ones. */
    Answer post(String route, String body) throws IOException {
        String headers = "Host: " + address.getAuthority() + "\r\nContent-Type: application/json";
        return send("POST", address.getPath() + route, headers, body.replace('\'', '"'));
    }

    JsonObject state() throws IOException {
        return get("api/state").json();
    }

    JsonObject awaitJob() throws IOException, InterruptedException {
        while (state().getAsJsonObject("job").get("status").getAsString().equals("running")) {
            Thread.sleep(20);
        }
        return state().getAsJsonObject("job");
    }

    Answer send(String method, String path, String headers, String body) throws IOException {
        try (Socket socket = new Socket(address.getHost(), address.getPort())) {
            String request = method + " " + path + " HTTP/1.1\r\n" + headers
                    + "\r\nConnection: close\r\nContent-Length: " + body.getBytes(UTF_8).length + "\r\n\r\n" + body;
            socket.getOutputStream().write(request.getBytes(UTF_8));
            String[] reply = new String(socket.getInputStream().readAllBytes(), UTF_8).split("\r\n\r\n", 2);
            return new Answer(Integer.parseInt(reply[0].substring(9, 12)), reply[0].toLowerCase(Locale.ROOT), reply[1]);
        }
    }
}
